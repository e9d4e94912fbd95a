package dflink.receiver;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.lanes.FixedStep;
import dflink.signal.Reals;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The SINR of each stream's unbiased estimate on each lane's draw, as a ratio: {@code factor |values|}. The values are
 * often the pivots of a factorisation, which rounding can make negative where they should be zero.
 */
public record Sinr(Reals values, double factor) {
    public static Sinr reserve(Circuit circuit, int streams, double factor) {
        return new Sinr(Reals.reserve(circuit, streams), factor);
    }

    /** The same in all lanes. */
    public static Sinr constant(Circuit circuit, double[] ofStreams) {
        Sinr sinr = reserve(circuit, ofStreams.length, 1);
        circuit.atSetUp(() -> IntStream.range(0, LANES).forEach(lane -> sinr.set(lane, ofStreams)));
        return sinr;
    }

    public double get(int stream, int lane) {
        return Math.abs(values.get(stream, lane)) * factor;
    }

    public void set(int lane, double[] ofStreams) {
        for (int k = 0; k < ofStreams.length; k++) {
            values.set(k, lane, ofStreams[k] / factor);
        }
    }

    /** 1 + SINR for each draw: the inverse of the MSE of an estimate that keeps its bias. */
    public Sinr wireBiased(Circuit circuit) {
        Sinr biased = reserve(circuit, values.size(), 1);
        circuit.beforeDraw(() -> {
            for (int k = 0; k < values.size(); k++) {
                for (int lane = 0; lane < LANES; lane++) {
                    biased.values.set(k, lane, 1 + get(k, lane));
                }
            }
        });
        return biased;
    }

    /** A copy for each draw, which may be overwritten. With an {@code order} it goes from stages to streams. */
    public Sinr wireCopy(Circuit circuit, Optional<Reals> order) {
        Sinr copy = reserve(circuit, values.size(), factor);
        circuit.beforeDraw(FixedStep.of(() -> {
            for (int k = 0; k < values.size(); k++) {
                if (order.isPresent()) {
                    copy.values.place(order.get().at(k), values.at(k));
                } else {
                    copy.values.at(k).copy(values.at(k));
                }
            }
        }));
        return copy;
    }
}
