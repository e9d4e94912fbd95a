/** Internal. Signals in SIMD lanes: typed views of a circuit's memory, delay lines and filters. */
@NullMarked
package dflink.signal;

import org.jspecify.annotations.NullMarked;
