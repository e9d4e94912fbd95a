/** Internal. The filters of linear and decision-feedback receivers, for a known channel. */
@NullMarked
package dflink.theory.equaliser;

import org.jspecify.annotations.NullMarked;
