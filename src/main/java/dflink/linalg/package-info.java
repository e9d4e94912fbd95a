/** Internal. Complex matrices and their factorisations, in double precision. */
@NullMarked
package dflink.linalg;

import org.jspecify.annotations.NullMarked;
