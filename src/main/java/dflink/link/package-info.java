/** Internal. The catalogue of parts, and links: parts put together so that they turn a chunk of trials into a tally. */
@NullMarked
package dflink.link;

import org.jspecify.annotations.NullMarked;
