/** Internal. The papers' mathematics in double precision: pure functions, without I/O or randomness. */
@NullMarked
package dflink.theory;

import org.jspecify.annotations.NullMarked;
