/** Internal. Symbols in SIMD lanes: their sources, and the decisions on them. */
@NullMarked
package dflink.signal.modem;

import org.jspecify.annotations.NullMarked;
