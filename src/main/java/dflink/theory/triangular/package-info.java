/** Internal. Triangular forms of one matrix or several: GMD, GTD, JET and lattice reduction. */
@NullMarked
package dflink.theory.triangular;

import org.jspecify.annotations.NullMarked;
