/** Internal. Exact error rates. */
@NullMarked
package dflink.theory.errors;

import org.jspecify.annotations.NullMarked;
