/** Internal. The commands, their progress and their exit status. */
@NullMarked
package dflink.cli;

import org.jspecify.annotations.NullMarked;
