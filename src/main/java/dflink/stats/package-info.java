/** Internal. Counts that add, and confidence intervals that hold when errors come in bursts. */
@NullMarked
package dflink.stats;

import org.jspecify.annotations.NullMarked;
