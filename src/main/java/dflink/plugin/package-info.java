/** The interface for receivers of your own. Part of the stable API. */
@NullMarked
package dflink.plugin;

import org.jspecify.annotations.NullMarked;
