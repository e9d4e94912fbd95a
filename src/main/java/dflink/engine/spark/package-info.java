/** Internal. The same chunks as Spark tasks. Only {@link dflink.engine.Cluster} names these classes. */
@NullMarked
package dflink.engine.spark;

import org.jspecify.annotations.NullMarked;
