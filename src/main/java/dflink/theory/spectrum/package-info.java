/** Internal. Filters and spectra: polynomials in D, and their minimum-phase factors. */
@NullMarked
package dflink.theory.spectrum;

import org.jspecify.annotations.NullMarked;
