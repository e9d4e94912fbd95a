package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Cancellation;
import dflink.lanes.Circuit;
import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Qr;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.signal.algebra.LaneLdl;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.algebra.LaneOrder;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.Symbols;
import dflink.theory.GainRule;
import dflink.theory.Noise;
import dflink.theory.SphereSearch;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.DetectionOrder;
import dflink.theory.equaliser.MatrixFilters;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Maximum likelihood on a matrix. In lanes, the columns are sorted and factored, and a bound shows for most vectors
 * that no other is as likely as the one sent. The rest are searched one by one.
 */
final class SphereDecoder implements MatrixReceiver {
    @Override
    public Reception design(KnownChannel system) {
        Matrix a = system.a();
        double scale = 1 / Math.sqrt(a.energy());
        MatrixFilters layers = layers(system);
        return new Reception(Optional.of(layers), (circuit, signals) -> {
            int[] fallbackFlags = inLanes(
                    circuit,
                    LaneMatrix.constant(circuit, a.times(scale)),
                    system.noise().times(scale * scale),
                    signals);
            ScalarFallback.wire(circuit, system, signals, fallbackFlags, (same, trial) -> new Exact(same));
        });
    }

    /** The MMSE-DFE's rates sum to the mutual information, which is what ML achieves. */
    private static MatrixFilters layers(KnownChannel system) {
        return MatrixFilters.withFeedback(
                system.a(), system.noise().designVariance(), Criterion.MMSE, DetectionOrder.INDEX);
    }

    @Override
    public Optional<Sinr> wire(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals) {
        int n = a.columns();
        LaneLdl layers = LaneLdl.of(circuit, a, (float) noise.designVariance());
        Sinr quality = new Sinr(circuit.reserveRows(n), ROW, n, 1 / noise.designVariance());
        circuit.beforeDraw(() -> {
            for (int k = 0; k < n; k++) {
                circuit.copy(quality.first() + k * ROW, layers.energy(k), 1);
            }
        });
        int[] fallbackFlags = IntStream.concat(
                        IntStream.of(inLanes(circuit, a, noise, signals)), IntStream.of(layers.illConditioned()))
                .toArray();
        ScalarFallback.wire(
                circuit, a, noise, signals, fallbackFlags, Optional.of(quality), (system, trial) -> new Exact(system));
        return Optional.of(quality);
    }

    /** Returns the rows that flag the lanes left undecided. */
    private static int[] inLanes(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals) {
        int n = a.columns();
        if (a.rows() < n) {
            return new int[] {ONE};
        }
        LaneOrder order = LaneOrder.of(circuit, a, DetectionOrder.SORTED_QR, 0);
        Symbols symbols = signals.symbols().permuted(circuit, order.indices());
        LdlEqualiser filters = new LdlEqualiser(
                circuit,
                order.matrix(),
                noise,
                new ReceiverInput(symbols, signals.noise(), signals.mismatch(), signals.errorCounts()),
                Criterion.ZF,
                false);
        LaneLdl factor = filters.factor();
        int[] fallbackFlags = filters.fallbackFlags();
        int slack = circuit.reserveRows(1);
        SphereSearch search = new SphereSearch(n);
        int[] open = new int[LANES];
        circuit.eachStep(() -> {
            filters.prepare();
            circuit.clear(signals.errorCounts(), n);
            circuit.fill(slack, symbols.alphabet().anyCircular() ? -1 : Float.MAX_VALUE);
            for (int k = 0; k < n; k++) {
                circuit.decisions()
                        .narrow(
                                slack,
                                filters.error(k, ZERO),
                                filters.gain(k),
                                factor.energy(k),
                                symbols.level(k),
                                symbols.alphabet().grid(k));
            }
            for (int i = 0, count = listUnsettled(circuit, slack, open); i < count; i++) {
                int lane = open[i];
                if (!ScalarFallback.isSet(circuit, fallbackFlags, lane)) {
                    searchLane(circuit, lane, search, filters, symbols);
                    for (int k = 0; k < n && search.isBeaten(); k++) {
                        circuit.setInt(
                                signals.errorCounts() + circuit.getInt(order.indices() + k * ROW, lane) * ROW,
                                lane,
                                Alphabet.errorCount(search.constellation(k), search.sent(k), search.decision(k)));
                    }
                }
            }
        });
        return fallbackFlags;
    }

    /** Lists and counts the lanes whose slack is negative or NaN. A branch on each would be a coin toss. */
    private static int listUnsettled(Circuit circuit, int slack, int[] lanes) {
        long infinity = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
        int count = 0;
        for (int lane = 0; lane < LANES; lane++) {
            lanes[count] = lane;
            count += (int) ((infinity - Integer.toUnsignedLong(circuit.getInt(slack, lane))) >>> 63);
        }
        return count;
    }

    private static void searchLane(
            Circuit circuit, int lane, SphereSearch search, LdlEqualiser filters, Symbols symbols) {
        LaneLdl factor = filters.factor();
        for (int k = 0; k < symbols.count(); k++) {
            Constellation c = symbols.alphabet().constellation(k, lane);
            search.setStage(k, c, circuit.get(factor.energy(k), lane));
            for (int j = 0, at = factor.unit().entry(k, 0); j < k; j++, at += ENTRY) {
                search.setCoupling(k, j, circuit.get(at, lane), circuit.get(at + ROW, lane));
            }
            int error = filters.error(k, ZERO);
            double gain = circuit.get(filters.gain(k), lane);
            search.setObservation(
                    k,
                    symbols.alphabet().sent(c, symbols.level(k), lane),
                    circuit.get(error, lane) * gain,
                    circuit.get(error + ROW, lane) * gain);
        }
        finish(search, 0, circuit.trial(lane));
    }

    private static void finish(SphereSearch search, double regulariser, long trial) {
        Cancellation.check();

        if (!search.run(regulariser)) {
            throw new ReceiverFailure("receiver 'ml' gave up in trial " + trial + ": the search passed "
                    + SphereSearch.MAX_NODES + " nodes. Use fewer streams, a higher SNR, or lr-dfe");
        }
    }

    /** The search for one draw in double precision, which may be singular. */
    private static final class Exact implements ScalarDetector {
        private static final double MIN_REGULARISER = 1e-6;

        private final KnownChannel system;
        private final double regulariser;
        private final int[] order;
        private final Matrix front;
        private final SphereSearch search;

        Exact(KnownChannel system) {
            this.system = system;
            Matrix a = system.a();
            int n = a.columns();
            regulariser = hasTies(system) ? Math.max(system.noise().variance(), MIN_REGULARISER * a.energy()) : 0;
            order = DetectionOrder.SORTED_QR.on(a, regulariser);
            Qr qr = Qr.of(Qr.augmented(a, regulariser).selectColumns(Ranks.reversed(order)));
            search = new SphereSearch(n);
            for (int k = 0, p = n - 1; k < n; k++, p--) {
                double pivot = qr.r().re(p, p);
                search.setStage(k, system.constellations().get(order[k]), pivot * pivot);
                Columns.scale(qr.q(), p, 1 / pivot);
                for (int j = 0; j < k; j++) {
                    search.setCoupling(
                            k, j, qr.r().re(p, n - 1 - j) / pivot, qr.r().im(p, n - 1 - j) / pivot);
                }
            }
            front = qr.q().reversedColumns().adjoint();
        }

        /** Whether some vectors are received alike, so that the search needs a regulariser, and with it a preference. */
        private static boolean hasTies(KnownChannel system) {
            return MatrixFilters.isSingular(system.a())
                    || Arrays.stream(Qr.of(system.a()).r().realDiagonal())
                            .anyMatch(pivot -> GainRule.isLost(system.noise().variance() / (pivot * pivot)));
        }

        @Override
        public int[] decide(Observation seen) {
            Matrix errors = front.times(seen.regularisedNoise(regulariser));
            for (int k = 0; k < order.length; k++) {
                search.setObservation(k, seen.sent()[order[k]], errors.re(k, 0), errors.im(k, 0));
            }
            finish(search, regulariser, seen.trial());
            return Arrays.stream(Ranks.inverse(order)).map(search::decision).toArray();
        }

        @Override
        public double[] sinr() {
            return layers(system).sinr();
        }
    }
}
