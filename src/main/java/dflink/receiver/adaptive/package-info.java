/** Internal. The DFE that learns its taps. */
@NullMarked
package dflink.receiver.adaptive;

import org.jspecify.annotations.NullMarked;
