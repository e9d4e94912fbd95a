package dflink.signal.decoder;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.signal.Words;

/**
 * A decoder's results, by lane.
 *
 * @param iterations of a decoder that iterates
 * @param wrongSymbols of a code over symbols: for each interleaved codeword, each lane's count before decoding
 */
@SuppressWarnings("ArrayRecordComponent")
public record Decoded(Words word, int[] iterations, int[][] wrongSymbols) {
    public static Decoded wire(Circuit circuit, int wordBits, int codewords) {
        return new Decoded(Words.wire(circuit, wordBits), new int[LANES], new int[codewords][LANES]);
    }
}
