/** Internal. The catalogue of parts, and the one chain that joins them, so that a chunk of trials gives a tally. */
@NullMarked
package dflink.link;

import org.jspecify.annotations.NullMarked;
