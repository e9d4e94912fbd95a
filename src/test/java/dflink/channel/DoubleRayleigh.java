package dflink.channel;

import dflink.config.Option;
import dflink.config.Part;
import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.linalg.Matrix;
import dflink.signal.Complexes;
import dflink.signal.Generator;
import dflink.signal.algebra.LaneMatrix;
import java.util.List;
import java.util.Optional;

/** Takes x and gives y = g1 g2 x + n, for independent CN(0, 1) gains: a keyhole between single antennas. */
public record DoubleRayleigh(Shape shape) implements Channel {
    private static final Option<Integer> BLOCK = new Option<>("block", Shape.BLOCK, "1", "channel uses per draw");

    public static final Part<Channel> PART = new Part<>(
            "double-rayleigh",
            "Two Rayleigh gains in a row.",
            List.of(BLOCK),
            options -> new DoubleRayleigh(Shape.mimo(1, 1, options.get(BLOCK), false)));

    @Override
    public Optional<Matrix> fixed() {
        return Optional.empty();
    }

    @Override
    public ChannelState wire(Circuit circuit, String name) {
        Generator random = Generator.wire(circuit, name);
        Complexes gains = Complexes.reserve(circuit, 2);
        Complexes zero = Complexes.zero(circuit);
        LaneMatrix h = LaneMatrix.dense(circuit, 1, 1);
        circuit.beforeDraw(() -> {
            random.gaussians(gains);
            h.entry(0, 0).dot(Product.AB, zero, gains.at(0), gains.at(1));
        });
        return ChannelState.of(h);
    }
}
