/** Internal. Channel codes: their definitions and encoders, and a codeword's way to the symbols and back. */
@NullMarked
package dflink.code;

import org.jspecify.annotations.NullMarked;
