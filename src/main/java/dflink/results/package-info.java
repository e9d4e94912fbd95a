/** The results of a campaign. Part of the stable API. */
@NullMarked
package dflink.results;

import org.jspecify.annotations.NullMarked;
