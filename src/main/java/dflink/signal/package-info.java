/** Internal. Symbols, noise and matrices in SIMD lanes, and the factorisations that run there. */
@NullMarked
package dflink.signal;

import org.jspecify.annotations.NullMarked;
