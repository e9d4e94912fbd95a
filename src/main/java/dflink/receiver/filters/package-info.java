/** Internal. The matched filter, and the linear and decision-feedback equalisers. */
@NullMarked
package dflink.receiver.filters;

import org.jspecify.annotations.NullMarked;
