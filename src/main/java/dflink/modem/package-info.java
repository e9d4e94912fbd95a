/** Internal. Gray-labelled constellations of unit mean energy. */
@NullMarked
package dflink.modem;

import org.jspecify.annotations.NullMarked;
