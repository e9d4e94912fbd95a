/** The interfaces for receivers, channels and transmitters of your own. Part of the stable API. */
@NullMarked
package dflink.plugin;

import org.jspecify.annotations.NullMarked;
