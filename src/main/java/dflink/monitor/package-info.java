/** Internal. The end of the chain: what is measured of the decisions, and the result columns that it gives. */
@NullMarked
package dflink.monitor;

import org.jspecify.annotations.NullMarked;
