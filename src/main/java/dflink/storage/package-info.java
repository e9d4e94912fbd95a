/** Internal. Result files on disk: their columns, and Parquet without Hadoop. */
@NullMarked
package dflink.storage;

import org.jspecify.annotations.NullMarked;
