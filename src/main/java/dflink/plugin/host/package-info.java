/** Makes and calls users' plug-ins, and says which one failed. */
@NullMarked
package dflink.plugin.host;

import org.jspecify.annotations.NullMarked;
