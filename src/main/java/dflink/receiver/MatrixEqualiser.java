package dflink.receiver;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.linalg.Columns;
import dflink.linalg.Matrix;
import dflink.linalg.Ranks;
import dflink.modem.Constellation;
import dflink.signal.algebra.LaneLdl;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.algebra.LaneOrder;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import dflink.theory.equaliser.DetectionOrder;
import dflink.theory.equaliser.ErrorFilter;
import dflink.theory.equaliser.FilterSpec;
import dflink.theory.equaliser.MatrixFilters;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The linear and decision-feedback receivers on a matrix. */
record MatrixEqualiser(FilterSpec plan, boolean feedsBackErrors) implements MatrixReceiver {
    MatrixFilters filters(KnownChannel system) {
        DetectionOrder order = plan.order().equals(DetectionOrder.INDEX)
                ? system.order()
                : plan.order().among(system.sent());
        double noise = system.noise().designVariance();
        return plan.feedsBack()
                ? MatrixFilters.withFeedback(system.a(), noise, plan.criterion(), order)
                : MatrixFilters.linear(system.a(), noise, plan.criterion());
    }

    @Override
    public Reception design(KnownChannel system) {
        MatrixFilters filters = filters(system);
        List<ErrorFilter> errors = IntStream.range(0, system.a().columns())
                .mapToObj(k -> filters.error(k, system.noise().amplitude()))
                .map(error -> feedsBackErrors ? error : error.withoutFeedback())
                .toList();
        return new Reception(
                Optional.of(filters), (circuit, signals) -> MatrixDfe.wire(circuit, signals, filters.order(), errors));
    }

    @Override
    public boolean keepsBand() {
        return plan.order().equals(DetectionOrder.INDEX);
    }

    @Override
    public Optional<Sinr> wire(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals) {
        int n = a.columns();
        Sinr quality = new Sinr(
                circuit.reserveRows(n), ROW, n, plan.criterion() == Criterion.MF ? 1 : 1 / noise.designVariance());
        int[] fallbackFlags;
        if (plan.criterion() == Criterion.MF) {
            MatrixDfe.wire(
                    circuit, signals, Ranks.natural(n), new MatchedFilter(circuit, a, noise, signals, quality.first()));
            fallbackFlags = new int[] {
                ExtremeGains.wire(circuit, a, noise, signals.symbols().alphabet())
            };
        } else if (!plan.feedsBack()) {
            LdlEqualiser filters = new LdlEqualiser(circuit, a, noise, signals, plan.criterion(), false);
            int faint = circuit.reserveRows(1);
            fallbackFlags = filters.fallbackFlags(faint);
            MatrixDfe.wire(circuit, signals, Ranks.natural(n), filters.linear(quality.first(), faint));
        } else if (keepsBand()) {
            LdlEqualiser filters = inColumnOrder(circuit, a, noise, signals);
            LaneLdl factor = filters.factor();
            fallbackFlags = filters.fallbackFlags();
            circuit.beforeDraw(() -> {
                for (int k = 0; k < n; k++) {
                    circuit.copy(quality.first() + k * ROW, factor.energy(k), 1);
                }
            });
        } else {
            LaneOrder order = LaneOrder.of(
                    circuit, a, plan.order(), (float) plan.criterion().regulariser(noise.designVariance()));
            ReceiverInput sorted = new ReceiverInput(
                    signals.symbols().permuted(circuit, order.indices()),
                    signals.noise(),
                    signals.mismatch(),
                    circuit.reserveRows(n));
            LdlEqualiser filters = inColumnOrder(circuit, order.matrix(), noise, sorted);
            LaneLdl factor = filters.factor();
            fallbackFlags = filters.fallbackFlags(order.illConditioned());
            circuit.beforeDraw(() -> order.restore(
                    circuit, quality.first(), factor.energy(0), factor.scaled().diagonalStep()));
            circuit.eachStep(() -> order.restore(circuit, signals.errorCounts(), sorted.errorCounts(), ROW));
        }
        ScalarFallback.wire(
                circuit, a, noise, signals, fallbackFlags, Optional.of(quality), (system, trial) -> exact(system));
        return Optional.of(quality);
    }

    private LdlEqualiser inColumnOrder(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals) {
        LdlEqualiser filters = new LdlEqualiser(circuit, a, noise, signals, plan.criterion(), feedsBackErrors);
        MatrixDfe.wire(circuit, signals, Ranks.natural(a.columns()), filters);
        return filters;
    }

    private ScalarDetector exact(KnownChannel system) {
        MatrixFilters filters = filters(system);
        BitSet lost = new BitSet();
        for (int k = 0; k < system.a().columns(); k++) {
            lost.set(k, filters.error(k, system.noise().amplitude()).isLost());
        }
        return new Exact(filters, lost, system.constellations(), feedsBackErrors);
    }

    /** The same receiver for one lane, in double precision. */
    private record Exact(
            MatrixFilters filters, BitSet lost, List<Constellation> constellations, boolean feedsBackErrors)
            implements ScalarDetector {
        @Override
        public int[] decide(Observation seen) {
            Matrix errors = filters.feedforward()
                    .times(seen.noise())
                    .plus(filters.residual().times(seen.values()));
            int[] decided = new int[constellations.size()];
            for (int k : filters.order()) {
                Constellation c = constellations.get(k);
                int sent = seen.sent()[k];
                decided[k] = lost.get(k) ? 0 : seen.alphabet().nearest(c, sent, errors.re(k, 0), errors.im(k, 0));
                if (feedsBackErrors) {
                    Columns.addMultiple(
                            errors,
                            0,
                            c.re(sent) - c.re(decided[k]),
                            c.im(sent) - c.im(decided[k]),
                            filters.feedback(),
                            k);
                }
            }
            return decided;
        }

        @Override
        public double[] sinr() {
            return filters.sinr();
        }
    }
}
