/** Internal. The transmitters: each turns a channel into the matrices that its receivers see. */
@NullMarked
package dflink.transmitter;

import org.jspecify.annotations.NullMarked;
