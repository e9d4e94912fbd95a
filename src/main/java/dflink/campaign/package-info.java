/** Internal. Turns a campaign file into checked curves and points. */
@NullMarked
package dflink.campaign;

import org.jspecify.annotations.NullMarked;
