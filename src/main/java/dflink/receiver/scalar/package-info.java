/** Internal. Detectors that run in double precision, one lane at a time. */
@NullMarked
package dflink.receiver.scalar;

import org.jspecify.annotations.NullMarked;
