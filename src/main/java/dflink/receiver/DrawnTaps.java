package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ZERO;

import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.theory.equaliser.ErrorFilter;
import dflink.theory.spectrum.Taps;
import java.util.function.IntUnaryOperator;

/** An error filter whose weights differ from lane to lane. */
final class DrawnTaps implements LaneFilter {
    private final Circuit circuit;
    private final Run passed;
    private final Run residual;
    private final Run feedback;
    private final int out;

    /** Room for the weights of some times. Only the items that some lane uses are summed. */
    private final class Run {
        private final int width;
        private final int origin;
        private int first;
        private int end;

        Run(int width, int behind, int ahead) {
            this.width = width;
            origin = circuit.reserveEntries((behind + 1 + ahead) * width) + behind * width * ENTRY;
        }

        void clear() {
            circuit.clear(origin + first * ENTRY, 2 * (end - first));
            first = 0;
            end = 0;
        }

        void write(int lane, Taps taps, IntUnaryOperator placeOf) {
            for (int i = 0; i < taps.length(); i++) {
                int stream = Math.floorMod(taps.first() + i, width);
                int item = taps.first() + i - stream + placeOf.applyAsInt(stream);
                if (taps.values().energy(i, 0) > 1e-60) {
                    circuit.set(
                            origin + item * ENTRY,
                            lane,
                            taps.values().re(i, 0),
                            taps.values().im(i, 0));
                    first = Math.min(first, item);
                    end = Math.max(end, item + 1);
                }
            }
        }

        void apply(Product product, int start, int signal) {
            circuit.sums()
                    .dot(
                            product,
                            out,
                            start,
                            origin + first * ENTRY,
                            ENTRY,
                            signal + first * ENTRY,
                            ENTRY,
                            end - first);
        }
    }

    DrawnTaps(Circuit circuit, Shape shape, int reach, int feedbackAhead) {
        this.circuit = circuit;
        passed = new Run(shape.rx(), reach, reach);
        residual = new Run(shape.tx(), reach, reach);
        feedback = new Run(shape.tx(), reach, feedbackAhead);
        out = circuit.reserveEntries(1);
    }

    void clear() {
        passed.clear();
        residual.clear();
        feedback.clear();
    }

    /** {@code places} says where each user stands on the delay lines. */
    void write(int lane, ErrorFilter filter, int[] places) {
        passed.write(lane, filter.noise(), antenna -> antenna);
        residual.write(lane, filter.residual(), user -> places[user]);
        feedback.write(lane, filter.feedback(), user -> places[user]);
    }

    @Override
    public int error(int noise, int values, int decisionErrors) {
        passed.apply(Product.AB, ZERO, noise);
        residual.apply(Product.AB, out, values);
        feedback.apply(Product.MINUS_AB, out, decisionErrors);
        return out;
    }
}
