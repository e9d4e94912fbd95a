package dflink.channel;

import dflink.config.Numbers;
import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueTypes;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.signal.Complexes;
import dflink.signal.Generator;
import dflink.signal.algebra.LaneMatrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/**
 * Takes x[t] and gives y[t] = sum H[i] x[t - i] + n[t], with independent Rayleigh taps. With Doppler each tap is a sum
 * of sinusoids with Gaussian weights, at the Chebyshev nodes of Clarke's spectrum. So it is exactly Gaussian, and has
 * the autocorrelation J0(2 pi doppler lag) over the whole block.
 */
public final class RayleighIsiChannel implements Channel {
    private static final int MAX_VARYING_BLOCK = 4096;
    private static final Option<List<Double>> PROFILE = new Option<>(
            "profile_db",
            ValueTypes.list(ValueTypes.decibels(-200, 200), IsiChannel.MAX_TAPS),
            "the taps' mean powers, scaled to sum to 1");
    private static final Option<Integer> TX = new Option<>("tx", Shape.ANTENNAS, "1", "transmit antennas");
    private static final Option<Integer> RX = new Option<>("rx", Shape.ANTENNAS, "1", "receive antennas");
    private static final Option<Double> DOPPLER =
            new Option<>("doppler", ValueTypes.real(0, 0.5), "0", "largest Doppler shift, in cycles per symbol");

    public static final Part<Channel> PART = new Part<>(
            "rayleigh-isi",
            "Multipath Rayleigh fading, drawn anew for each block.",
            List.of(PROFILE, TX, RX, IsiChannel.BLOCK, DOPPLER),
            RayleighIsiChannel::new);

    private final Shape shape;
    private final double[] amplitudes;
    private final double doppler;

    private RayleighIsiChannel(Options options) {
        double[] powers =
                options.get(PROFILE).stream().mapToDouble(Numbers::fromDecibels).toArray();
        double total = Arrays.stream(powers).sum();
        amplitudes =
                Arrays.stream(powers).map(power -> Math.sqrt(power / total)).toArray();
        doppler = options.get(DOPPLER);
        shape = new Shape(
                Shape.Kind.ISI,
                options.get(TX),
                List.of(options.get(RX)),
                powers.length,
                options.get(IsiChannel.BLOCK),
                false);
        if (doppler > 0 && (shape.tx() > 1 || shape.block() > MAX_VARYING_BLOCK)) {
            throw options.bad(
                    DOPPLER,
                    "Doppler needs tx: 1 and a block of at most " + MAX_VARYING_BLOCK + "; change those, or remove it");
        }
    }

    @Override
    public Shape shape() {
        return shape;
    }

    @Override
    public Optional<Matrix> fixed() {
        return Optional.empty();
    }

    @Override
    public boolean variesInTime() {
        return doppler > 0;
    }

    @Override
    public ChannelState wire(Circuit circuit, String name) {
        // Twice the block, so that a training sequence before it is covered too.
        int tones = variesInTime() ? (int) (2.2 * Math.PI * doppler * (shape.block() + shape.taps())) + 8 : 1;
        LaneMatrix weights = LaneMatrix.dense(circuit, shape.rows(), shape.tx() * tones);
        Generator generator = Generator.wire(circuit, name);
        Complexes all = weights.entries();
        List<Complexes> taps = IntStream.range(0, all.size() / shape.rx())
                .mapToObj(i -> all.slice(i * shape.rx(), shape.rx()))
                .toList();
        circuit.beforeDraw(() -> {
            generator.gaussians(all);
            for (int i = 0; i < taps.size(); i++) {
                taps.get(i).scale((float) (amplitudes[i % amplitudes.length] / Math.sqrt(tones)), taps.get(i));
            }
        });
        return variesInTime() ? varying(circuit, weights) : ChannelState.of(weights);
    }

    private ChannelState varying(Circuit circuit, LaneMatrix weights) {
        int tones = weights.columns();
        LaneMatrix now = LaneMatrix.dense(circuit, weights.rows(), 1);
        circuit.reserveOutside(8L * tones * shape.block());
        List<Complexes> rows =
                IntStream.range(0, now.rows()).mapToObj(weights::row).toList();
        Complexes zero = Complexes.zero(circuit);
        Map<Integer, float[]> phasors = new HashMap<>();
        return new ChannelState(now, Optional.empty(), Optional.empty(), time -> {
            float[] turned = phasors.computeIfAbsent(time, t -> phasors(t, tones));
            for (int i = 0; i < now.rows(); i++) {
                now.entry(i, 0).filter(zero, turned, rows.get(i));
            }
        });
    }

    private float[] phasors(int time, int tones) {
        float[] turned = new float[2 * tones];
        for (int m = 0; m < tones; m++) {
            double phase = 2 * Math.PI * doppler * time * FastMath.cos(Math.PI * (m + 0.5) / tones);
            turned[2 * m] = (float) FastMath.cos(phase);
            turned[2 * m + 1] = (float) FastMath.sin(phase);
        }
        return turned;
    }

    @Override
    public Optional<ChannelLaw> law() {
        double[] byRow = IntStream.range(0, shape.rows())
                .mapToDouble(row -> amplitudes[row / shape.rx()])
                .toArray();
        List<Double> powers = shape.taps() == 1
                ? List.of()
                : Arrays.stream(byRow).mapToObj(a -> a * a).toList();
        ChannelLaw.Mixer scaled = (gains, signs, random) -> Matrix.of(
                gains.rows(), gains.columns(), (i, j) -> gains.get(i, j).multiply(byRow[i]));
        return Optional.of(new ChannelLaw(shape.rows(), 0, shape.tx(), powers, Optional.empty(), scaled))
                .filter(any -> !variesInTime());
    }

    @Override
    public Optional<String> importanceObstacle() {
        return variesInTime() ? Optional.of("doppler") : Optional.empty();
    }
}
