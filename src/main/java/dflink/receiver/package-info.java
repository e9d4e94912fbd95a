/** Internal. What every receiver takes and gives. The receivers themselves are in the packages below. */
@NullMarked
package dflink.receiver;

import org.jspecify.annotations.NullMarked;
