/** Internal. The two decision-feedback loops in lanes, for vectors and for time series. */
@NullMarked
package dflink.receiver.dfe;

import org.jspecify.annotations.NullMarked;
