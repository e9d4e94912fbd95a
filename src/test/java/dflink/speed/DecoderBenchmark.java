package dflink.speed;

import static dflink.lanes.Lanes.LANES;

import dflink.code.Code;
import dflink.engine.Chunks;
import dflink.lanes.Circuit;
import dflink.lanes.Kernel;
import dflink.signal.LaneSet;
import dflink.signal.Llrs;
import dflink.signal.Words;
import dflink.signal.decoder.Decoded;
import dflink.signal.decoder.Decoder;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to decode 128 words of rate 1/2 at an Eb/N0 of 2 dB. They are all zeros, which no decoder here favours. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class DecoderBenchmark {
    private static final double MEAN_LLR = 3.17;

    /** An offset too small to matter keeps min-sum in floats. */
    @Param({
        "convolutional, k: 1024",
        "wifi-ldpc, n: 1944",
        "wifi-ldpc, n: 1944, arithmetic: float",
        "wifi-ldpc, n: 1944, decoder: sum-product"
    })
    public String code;

    private Decoder decoder;
    private Llrs llrs;
    private Decoded decoded;

    @Setup
    public void setUp() {
        Code own = Chunks.tasks("snr_db: 0, channel: awgn, code: {type: " + code + "}")
                .get(0)
                .curve()
                .link()
                .coding()
                .codes()
                .get(0);
        Circuit circuit = new Circuit(1);
        llrs = Llrs.reserve(circuit, own.sentBits().length);
        decoder = own.wireDecoder(circuit, own.sentBits(), Words.wire(circuit, own.wordBits()));
        decoded = Decoded.wire(circuit, own.wordBits(), 1);
        circuit.close(new float[0]);
        circuit.use(Kernel.fastest());
        Random random = new Random(1);
        for (int i = 0; i < LANES * llrs.size(); i++) {
            circuit.set(
                    llrs.address(i / LANES, i % LANES), 0, MEAN_LLR + Math.sqrt(2 * MEAN_LLR) * random.nextGaussian());
        }
    }

    @Benchmark
    public void decode() {
        decoder.decode(llrs, LaneSet.ALL, decoded);
    }
}
