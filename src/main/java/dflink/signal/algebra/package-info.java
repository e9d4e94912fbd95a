/** Internal. Matrices in SIMD lanes, and the factorisations that run there. */
@NullMarked
package dflink.signal.algebra;

import org.jspecify.annotations.NullMarked;
