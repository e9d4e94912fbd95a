/** Internal. The receivers, and the one matrix and one streaming decision-feedback detector that they share. */
@NullMarked
package dflink.receiver;

import org.jspecify.annotations.NullMarked;
