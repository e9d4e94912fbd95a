/** Internal. How a transmitter spends its power and bits. */
@NullMarked
package dflink.theory.loading;

import org.jspecify.annotations.NullMarked;
