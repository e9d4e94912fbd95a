/** Internal. Maximum likelihood: sphere decoding and the Viterbi algorithm. */
@NullMarked
package dflink.receiver.ml;

import org.jspecify.annotations.NullMarked;
