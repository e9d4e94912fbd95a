/** Internal. What {@code analyze} prints: a link's typed design, as JSON. */
@NullMarked
package dflink.analysis;

import org.jspecify.annotations.NullMarked;
