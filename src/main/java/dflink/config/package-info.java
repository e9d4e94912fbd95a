/** Internal. Reads what users write, keeping where each value stood, and declares the options of parts. */
@NullMarked
package dflink.config;

import org.jspecify.annotations.NullMarked;
