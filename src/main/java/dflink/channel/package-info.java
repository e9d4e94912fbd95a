/** Internal. The channels: each reads its options and gives its matrix, fixed or drawn in lanes. */
@NullMarked
package dflink.channel;

import org.jspecify.annotations.NullMarked;
