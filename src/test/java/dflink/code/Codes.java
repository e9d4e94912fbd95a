package dflink.code;

import static dflink.lanes.Lanes.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.engine.Chunks;
import dflink.lanes.Circuit;
import dflink.lanes.Kernel;
import dflink.signal.LaneSet;
import dflink.signal.Llrs;
import dflink.signal.Words;
import dflink.signal.decoder.Decoded;
import dflink.signal.decoder.Decoder;
import java.util.Random;

/** Makes codes for tests, and runs their decoders on given LLRs. */
final class Codes {
    private Codes() {}

    static Code of(String yaml) {
        return Chunks.tasks("snr_db: 0, channel: awgn, code: " + yaml)
                .get(0)
                .curve()
                .link()
                .coding()
                .codes()
                .get(0);
    }

    /** 64 random words, sliced. */
    static long[] randomWords(Code code, Random random) {
        long[] word = random.longs(code.wordBits()).toArray();
        code.encode(word);
        return word;
    }

    /** The LLRs of each lane's sent bits, for BPSK in noise where they have this mean. */
    static float[][] noisyLlrs(Code code, double mean, Random random) {
        long[] word = randomWords(code, random);
        float[][] llrs = new float[LANES][code.sentBits().length];
        for (int lane = 0; lane < LANES; lane++) {
            for (int i = 0; i < llrs[lane].length; i++) {
                int sign = 1 - 2 * (int) (word[code.sentBits()[i]] >>> lane & 1);
                llrs[lane][i] = (float) (sign * mean + Math.sqrt(2 * mean) * random.nextGaussian());
            }
        }
        return llrs;
    }

    /** Decodes on both kernels, which must agree. */
    static Decoded decode(Code code, float[][] given) {
        Decoded plain = decode(code, given, Kernel.PLAIN, LaneSet.ALL);
        Decoded vector = decode(code, given, Kernel.fastest(), LaneSet.ALL);
        assertThat(vector.word().differences(plain.word())).isEqualTo(LaneSet.NONE);
        assertThat(vector.iterations()).isEqualTo(plain.iterations());
        return plain;
    }

    static Decoded decode(Code code, float[][] given, Kernel kernel, LaneSet lanes) {
        Circuit circuit = new Circuit(1, true);
        Llrs llrs = Llrs.reserve(circuit, code.sentBits().length);
        Decoder decoder = code.wireDecoder(circuit, code.sentBits(), Words.wire(circuit, code.wordBits()));
        Decoded out = Decoded.wire(circuit, code.wordBits(), 1);
        circuit.close(new float[0]);
        circuit.use(kernel);
        for (int i = 0; i < LANES * llrs.size(); i++) {
            circuit.set(llrs.address(i / LANES, i % LANES), 0, given[i % LANES][i / LANES]);
        }
        decoder.decode(llrs, lanes, out);
        assertThat(circuit.guardsAreIntact()).isTrue();
        return out;
    }
}
