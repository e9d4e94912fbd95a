/** Internal. Reads the arrays in data files: tables, NumPy's, MATLAB's and Octave's. */
@NullMarked
package dflink.data;

import org.jspecify.annotations.NullMarked;
