package dflink.receiver;

import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.signal.DelayLine;
import dflink.signal.algebra.LaneMatrix;
import dflink.theory.Noise;
import dflink.theory.equaliser.ErrorFilter;
import dflink.theory.equaliser.FilterSpec;
import dflink.theory.equaliser.StreamFilters;
import dflink.theory.equaliser.Structure;
import dflink.theory.equaliser.UserFilter;
import dflink.theory.spectrum.FirChannel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The linear and decision-feedback receivers on a channel with memory. Each draw is designed in double precision. */
record StreamEqualising(Channel channel, FilterSpec plan, boolean feedsBackErrors) implements StreamReceiver {
    @Override
    public Design design(Noise noise) {
        return channel.fixed().map(taps -> fixed(taps, noise)).orElseGet(() -> drawn(noise));
    }

    private StreamFilters filters(Matrix taps, Noise noise, int reach) {
        return StreamFilters.design(
                FirChannel.of(taps, channel.shape().rx(), channel.noiseTaps()), noise.designVariance(), plan, reach);
    }

    private ErrorFilter error(UserFilter user, Noise noise, int reach) {
        ErrorFilter error =
                user.error(noise, reach, channel.shape().rx(), channel.shape().tx());
        return feedsBackErrors ? error : error.withoutFeedback();
    }

    private Design fixed(Matrix taps, Noise noise) {
        Shape shape = channel.shape();
        StreamFilters filters = filters(taps, noise, StreamFilters.FULL_REACH);
        List<ErrorFilter> errors = filters.users().stream()
                .map(user -> error(user, noise, StreamFilters.FULL_REACH))
                .toList();
        StreamDfe detector = new StreamDfe(
                shape,
                filters.order(),
                errors.stream()
                        .map(error -> StreamDfe.Span.of(error, shape.rx(), shape.tx()))
                        .toList());
        return new Design(
                detector.windows(),
                Optional.of(filters),
                noise.rate(filters.sinr()),
                (circuit, data, sink) -> detector.wire(
                        circuit,
                        data,
                        errors.stream()
                                .map(error -> shape.tx() * shape.rx() == 1
                                        ? LaneFilter.ofScalarStream(circuit, error)
                                        : LaneFilter.of(circuit, error))
                                .toArray(LaneFilter[]::new),
                        sink));
    }

    private Design drawn(Noise noise) {
        Shape shape = channel.shape();
        int users = shape.tx();
        int reach = plan.isFinite()
                ? plan.forwardTaps() + 2 * shape.memory()
                : shape.memory() == 0 ? 0 : 8 + 8 * shape.memory();
        boolean sorts = users > 1 && plan.order().dependsOnChannel();
        StreamDfe.Span span = new StreamDfe.Span(
                reach, reach, feedsBackErrors && plan.structure() == Structure.USER_BY_USER ? reach : 0);
        StreamDfe detector = new StreamDfe(shape, plan.order().fixed(users), Collections.nCopies(users, span));
        return new Design(detector.windows(), Optional.empty(), Double.NaN, (circuit, data, sink) -> {
            LaneMatrix taps = channel.state(circuit).matrix();
            DrawnTaps[] lanes = Stream.generate(() -> new DrawnTaps(circuit, shape, reach, span.feedbackAhead()))
                    .limit(users)
                    .toArray(DrawnTaps[]::new);
            int indices = circuit.reserveRows(users);
            circuit.beforeDraw(() -> {
                Arrays.stream(lanes).forEach(DrawnTaps::clear);
                for (int lane = 0; lane < LANES; lane++) {
                    Cancellation.check();

                    StreamFilters filters = filters(taps.read(lane), noise, reach);
                    // All users send alike, so the delay lines' users can stand for the stages of each lane's own
                    // order.
                    int[] userAt = sorts ? filters.order() : Ranks.natural(users);
                    for (int p = 0; p < users; p++) {
                        lanes[p].write(
                                lane, error(filters.users().get(userAt[p]), noise, reach), Ranks.inverse(userAt));
                        circuit.setInt(indices + p * ROW, lane, userAt[p]);
                    }
                    sink.rate(noise.rate(filters.sinr()));
                }
            });
            detector.wire(circuit, data, lanes, sorts ? inUserOrder(circuit, indices, sink) : sink);
        });
    }

    private Sink inUserOrder(Circuit circuit, int indices, Sink sink) {
        int users = channel.shape().tx();
        int restored = circuit.reserveRows(DelayLine.WINDOW * users);
        return new Sink() {
            @Override
            public void count(int errorCounts, int firstTime, int times) {
                for (int i = 0; i < times * users; i++) {
                    circuit.rows()
                            .place(
                                    restored + (i - i % users) * ROW,
                                    indices + i % users * ROW,
                                    errorCounts + i * ROW,
                                    users);
                }
                sink.count(restored, firstTime, times);
            }

            @Override
            public void rate(double bits) {
                sink.rate(bits);
            }

            @Override
            public void diverged(int trials) {
                sink.diverged(trials);
            }
        };
    }
}
