/** Internal. The decoders of channel codes, in lanes. */
@NullMarked
package dflink.signal.decoder;

import org.jspecify.annotations.NullMarked;
