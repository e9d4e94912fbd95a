package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;

import dflink.channel.Shape;
import dflink.lanes.Circuit;
import dflink.signal.DelayLine;
import dflink.theory.equaliser.ErrorFilter;
import java.util.List;

/**
 * The streaming decision-feedback detector. At each tick it decides one symbol of each user, in order. A user that is
 * helped by the future of earlier users runs behind them. Symbols outside the block are known, so they never decision error.
 */
final class StreamDfe {
    /** How many symbols a user's filters look back and ahead, and how far ahead its feedback does. */
    record Span(int behind, int ahead, int feedbackAhead) {
        static Span of(ErrorFilter filter, int outputs, int inputs) {
            int first = Math.min(
                    Math.floorDiv(filter.noise().first(), outputs),
                    Math.floorDiv(
                            Math.min(
                                    filter.residual().first(), filter.feedback().first()),
                            inputs));
            int last = Math.max(
                    Math.floorDiv(filter.noise().end() - 1, outputs),
                    Math.floorDiv(filter.residual().end() - 1, inputs));
            return new Span(
                    Math.max(0, -first),
                    Math.max(0, last),
                    Math.max(0, Math.floorDiv(filter.feedback().end() - 1, inputs)));
        }
    }

    private final Shape shape;
    private final int[] order;
    private final int[] lags;
    private final int behind;
    private final int ahead;
    private final int delay;

    /** {@code spans} are by user. */
    StreamDfe(Shape shape, int[] order, List<Span> spans) {
        this.shape = shape;
        this.order = order;
        lags = new int[order.length];
        int lag = 0;
        for (int p = 1; p < order.length; p++) {
            lag += spans.get(order[p]).feedbackAhead;
            lags[order[p]] = lag;
        }
        delay = lag;
        behind = lag + spans.stream().mapToInt(Span::behind).max().orElseThrow();
        ahead = spans.stream()
                .mapToInt(span -> Math.max(span.ahead, span.feedbackAhead))
                .max()
                .orElseThrow();
    }

    int windows() {
        return DelayLine.windows(shape.block() + delay);
    }

    void wire(Circuit circuit, DelayLine.Data data, LaneFilter[] filters, StreamReceiver.Sink sink) {
        int users = order.length;
        DelayLine noise = DelayLine.noise(circuit, shape.rx());
        DelayLine decisionErrors = new DelayLine(circuit, 2 * users);
        DelayLine errorCounts = new DelayLine(circuit, users);
        noise.reach(behind, ahead);
        data.reach(behind, ahead);
        decisionErrors.reach(behind, delay > 0 ? ahead : 0);
        errorCounts.reach(delay, 0);
        circuit.eachStep(() -> {
            int start = circuit.step() * DelayLine.WINDOW;
            for (int k : order) {
                filters[k].startWindow(noise.at(-lags[k]), data.values().at(-lags[k]));
            }
            for (int tick = 0; tick < DelayLine.WINDOW; tick++) {
                for (int k : order) {
                    int time = tick - lags[k];
                    int decisionError = decisionErrors.at(time) + k * ENTRY;
                    if (start + time < 0 || start + time >= shape.block()) {
                        circuit.clear(decisionError, 2);
                        continue;
                    }
                    int error = filters[k].error(noise.at(time), data.values().at(time), decisionErrors.at(time));
                    data.alphabet()
                            .decide(
                                    k,
                                    error,
                                    filters[k].gain(),
                                    data.levels().at(time) + k * ENTRY,
                                    decisionError,
                                    errorCounts.at(time) + k * ROW);
                }
            }
            sink.count(errorCounts.at(-delay), start - delay, DelayLine.WINDOW);
        });
    }
}
