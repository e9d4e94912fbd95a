package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ROW;

import dflink.channel.Channel;
import dflink.channel.Shape;
import dflink.config.Refusal;
import dflink.lanes.Circuit;
import dflink.linalg.Matrix;
import dflink.modem.Constellation;
import dflink.signal.DelayLine;
import dflink.signal.modem.Alphabet;
import dflink.theory.Noise;
import dflink.theory.equaliser.StreamFilters;
import dflink.theory.spectrum.FirChannel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maximum-likelihood sequence detection. The known symbols around a block fix the first and last state. Real taps
 * leave the two axes of a grid independent, so each gets a much smaller trellis of its own.
 */
final class Viterbi implements StreamReceiver {
    private static final int MAX_BRANCH_BITS = 14;
    private static final int[] NO_ERRORS = new int[DelayLine.WINDOW * LANES];

    private final Channel channel;
    private final Shape shape;
    private final List<Constellation> constellations;
    private final boolean split;

    /** The bits of an input that one trellis decides: {@code bits} of them from {@code shift} up. */
    private record Share(int shift, int bits, int axis) {}

    private final List<Share> shares;

    Viterbi(Channel channel, List<Constellation> constellations) {
        this.channel = channel;
        this.constellations = constellations;
        shape = channel.shape();
        Constellation only = constellations.get(0);
        split = shape.real() && shape.tx() == 1 && channel.fixed().isPresent() && !only.circular();
        shares = split
                ? Stream.of(new Share(0, only.bitsRe(), 0), new Share(only.bitsRe(), only.bitsIm(), 1))
                        .filter(share -> share.bits > 0)
                        .toList()
                : List.of(new Share(
                        0, constellations.stream().mapToInt(Constellation::bits).sum(), 0));
        int bits = shares.get(0).bits;
        if ((long) bits * shape.taps() > MAX_BRANCH_BITS) {
            throw new Refusal(
                    "receiver",
                    "the ml trellis would have 2^" + bits * shape.memory() + " states and 2^" + bits * shape.taps()
                            + " branches, and the limit is 2^" + MAX_BRANCH_BITS
                            + " branches; use fewer taps, a smaller constellation, or mmse-dfe");
        }
        if (channel.noiseTaps().rows() > 1) {
            throw new Refusal(
                    "receiver",
                    "the ml trellis needs white noise; remove noise_taps and give the whitened taps, or use mmse-dfe");
        }
    }

    @Override
    public Design design(Noise noise) {
        double rate = channel.fixed().map(taps -> capacity(taps, noise)).orElse(Double.NaN);
        return new Design(
                DelayLine.windows(shape.block() + shape.memory()),
                Optional.empty(),
                rate,
                (circuit, data, sink) -> new Search(circuit, data, noise, sink));
    }

    private double capacity(Matrix taps, Noise noise) {
        return StreamFilters.capacity(FirChannel.of(taps, shape.rx(), channel.noiseTaps()), noise);
    }

    /** The trellises in one circuit. */
    private final class Search {
        private final Circuit circuit;
        private final DelayLine.Data data;
        private final ReceivedSamples samples;
        private final List<Trellis> trellises;
        private final int times = shape.block() + shape.memory();
        private final int received;
        private final int table;
        private final int errorCounts;

        /** The inputs sent, by time and lane; on the way back, those decided are added by exclusive or. */
        private int[] inputs = new int[0];

        Search(Circuit circuit, DelayLine.Data data, Noise noise, Sink sink) {
            this.circuit = circuit;
            this.data = data;
            int rx = shape.rx();
            samples = new ReceivedSamples(circuit, channel, data, noise, 0, 0);
            trellises = shares.stream()
                    .map(share -> new Trellis(circuit, share.bits, shape.memory(), split ? rx : 2 * rx, times))
                    .toList();
            received = circuit.reserveEntries(rx + rx);
            table = split
                    ? circuit.reserveEntries(rx << (shares.get(0).bits * shape.taps()))
                    : trellises.get(0).expected();
            errorCounts = circuit.reserveRows(DelayLine.WINDOW * shape.tx());
            circuit.reserveOutside((long) Integer.BYTES * times * LANES);
            circuit.atSetUp(() -> inputs = new int[times * LANES]);
            if (channel.fixed().isPresent()) {
                circuit.atSetUp(this::expect);
            } else if (!channel.variesInTime()) {
                circuit.beforeDraw(() -> {
                    expect();
                    IntStream.range(0, LANES)
                            .forEach(lane -> sink.rate(capacity(samples.taps().read(lane), noise)));
                });
            }
            circuit.eachStep(this::forward);
            circuit.afterDraw(() -> backward(sink));
        }

        /** Builds what each branch would give without noise, one digit of its number at a time. */
        private void expect() {
            int rx = shape.rx();
            float[] point = new float[2];
            for (int s = 0; s < shares.size(); s++) {
                Share share = shares.get(s);
                circuit.clear(table, 2 * rx);
                for (int digit = 0, known = 1; digit < shape.taps() * shape.tx(); digit++) {
                    Constellation c = constellations.get(digit % shape.tx());
                    int size = split ? 1 << share.bits : c.size();
                    for (int value = size - 1; value >= 0; value--) {
                        point[0] = (float) (share.axis == 0 ? c.re(value) : c.im(value << share.shift));
                        point[1] = split ? 0 : (float) c.im(value);
                        for (int i = 0; i < known * rx; i++) {
                            circuit.sums()
                                    .filter(
                                            table + (value * known * rx + i) * ENTRY,
                                            table + i * ENTRY,
                                            point,
                                            samples.taps()
                                                    .entryAt(digit / shape.tx() * rx + i % rx, digit % shape.tx()),
                                            ENTRY);
                        }
                    }
                    known *= size;
                }
                for (int i = 0; split && i < rx << (share.bits * shape.taps()); i++) {
                    circuit.copy(trellises.get(s).expected() + i * ROW, table + i * ENTRY, 1);
                }
            }
        }

        private void forward() {
            int start = circuit.step() * DelayLine.WINDOW;
            int rx = shape.rx();
            for (int s = 0; start == 0 && s < shares.size(); s++) {
                trellises.get(s).start(stateBefore(0, shares.get(s)));
            }
            for (int tick = 0; tick < Math.min(DelayLine.WINDOW, times - start); tick++) {
                samples.take(received, tick);
                if (channel.variesInTime()) {
                    expect();
                }
                for (int s = 0; s < shares.size(); s++) {
                    int rows = split && rx > 1 ? received + rx * ENTRY : received + s * ROW;
                    for (int i = 0; split && rx > 1 && i < rx; i++) {
                        circuit.copy(rows + i * ROW, received + i * ENTRY + s * ROW, 1);
                    }
                    trellises.get(s).advance(start + tick, rows);
                    if (start + tick == times - 1) {
                        trellises.get(s).end(stateBefore(tick + 1, shares.get(s)));
                    }
                }
                if (start + tick < shape.block()) {
                    readInputs(tick, inputs, (start + tick) * LANES);
                }
            }
            trellises.forEach(Trellis::rebase);
        }

        private void readInputs(int tick, int[] into, int at) {
            Arrays.fill(into, at, at + LANES, 0);
            for (int k = 0, shift = 0; k < shape.tx(); k++) {
                Constellation c = constellations.get(k);
                circuit.survivors().readInputs(data.levels().at(tick) + k * ENTRY, c.bitsRe(), into, at, shift);
                shift += c.bits();
            }
        }

        private IntUnaryOperator stateBefore(int tick, Share share) {
            int[] states = new int[LANES];
            int[] sent = new int[LANES];
            for (int back = shape.memory(); back > 0; back--) {
                readInputs(tick - back, sent, 0);
                Arrays.setAll(
                        states,
                        lane -> (states[lane] << share.bits) | ((sent[lane] >> share.shift) & ((1 << share.bits) - 1)));
            }
            return lane -> states[lane];
        }

        private void backward(Sink sink) {
            for (int s = 0; s < shares.size(); s++) {
                for (int time = times - 1; time >= 0; time--) {
                    trellises.get(s).retrace(time, inputs, shares.get(s).shift);
                }
            }
            for (int start = 0; start < shape.block(); start += DelayLine.WINDOW) {
                int count = Math.min(DelayLine.WINDOW, shape.block() - start);
                circuit.clear(errorCounts, count * shape.tx());
                for (int at = start * LANES, end = at + count * LANES; at < end; at++) {
                    int clean = Arrays.mismatch(inputs, at, end, NO_ERRORS, 0, end - at);
                    if (clean < 0) {
                        break;
                    }
                    at += clean;
                    errorCount(errorCounts + (at / LANES - start) * shape.tx() * ROW, at % LANES, inputs[at]);
                }
                sink.count(errorCounts, start, count);
            }
        }

        /** Gray labels differ in bits that depend only on the exclusive or of the two indices. */
        private void errorCount(int rows, int lane, int difference) {
            for (int k = 0, rest = difference; k < shape.tx(); k++) {
                Constellation c = constellations.get(k);
                circuit.setInt(rows + k * ROW, lane, Alphabet.errorCount(c, 0, rest & (c.size() - 1)));
                rest >>= c.bits();
            }
        }
    }
}
