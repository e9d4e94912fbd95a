package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.signal.Complexes;
import dflink.signal.algebra.LaneBandMatrix;
import dflink.signal.algebra.LaneLdl;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Symbols;
import dflink.theory.Noise;
import dflink.theory.equaliser.Criterion;
import java.util.stream.IntStream;

/**
 * The zero-forcing and MMSE filters of a drawn matrix, made in lanes for detection in column order. With w the noise,
 * u = L<sup>-H</sup> (A<sup>H</sup> w - lambda x) is D times the biased error if all earlier decisions are right.
 */
final class LdlEqualiser implements MatrixDfe.Filters {
    private final Circuit circuit;
    private final LaneLdl factor;
    private final Symbols symbols;
    private final int size;
    private final float regulariser;
    private final float amplitude;
    private final int matchedNoise;
    private final int matchedMismatch;
    private final float mismatchSign;
    private final int unbiased;
    private final int biased;
    private final int error;
    private final boolean feedsBackErrors;
    private final int extreme;

    LdlEqualiser(
            Circuit circuit,
            LaneMatrix a,
            Noise noise,
            ReceiverInput signals,
            Criterion criterion,
            boolean feedsBackErrors) {
        this.circuit = circuit;
        this.feedsBackErrors = feedsBackErrors;
        symbols = signals.symbols();
        size = a.columns();
        regulariser = (float) criterion.regulariser(noise.designVariance());
        amplitude = (float) noise.amplitude();
        factor = LaneLdl.of(circuit, a, regulariser);
        extreme = ExtremeGains.wire(circuit, a, noise, symbols.alphabet());
        matchedNoise = LaneBandMatrix.matched(circuit, a, signals.noise());
        matchedMismatch = LaneBandMatrix.matched(circuit, a, signals.mismatch().orElse(signals.noise()));
        mismatchSign = signals.mismatch().isPresent() ? -1 : 0;
        unbiased = Complexes.scratch(circuit, "unbiased", size).offset();
        biased = regulariser == 0
                ? unbiased
                : Complexes.scratch(circuit, "biased", size).offset();
        error = Complexes.scratch(circuit, "error", 1).offset();
    }

    LaneLdl factor() {
        return factor;
    }

    /** The rows that flag the lanes which these filters cannot be trusted with, and {@code more} such rows. */
    int[] fallbackFlags(int... more) {
        return IntStream.concat(IntStream.of(factor.illConditioned(), extreme), IntStream.of(more))
                .toArray();
    }

    @Override
    public void prepare() {
        LaneBandMatrix unit = factor.unit();
        circuit.rows().mix(unbiased, amplitude, matchedNoise, mismatchSign, matchedMismatch, 2 * size);
        for (int k = size - 1; k >= 0; k--) {
            int own = unbiased + k * ENTRY;
            if (unit.below(k) > 0) {
                circuit.sums()
                        .dot(
                                Product.MINUS_CONJ_A_B,
                                own,
                                own,
                                unit.entry(k + 1, k),
                                unit.rowStep(),
                                biased + (k + 1) * ENTRY,
                                ENTRY,
                                unit.below(k));
            }
            if (regulariser > 0) {
                circuit.rows().mix(biased + k * ENTRY, 1, own, -regulariser, symbols.value(k), 2);
            }
        }
    }

    @Override
    public int error(int k, int decisionErrors) {
        return feedsBackErrors ? subtract(unbiased + k * ENTRY, k, decisionErrors) : unbiased + k * ENTRY;
    }

    private int subtract(int start, int k, int earlier) {
        int first = factor.scaled().first(k);
        if (first == k) {
            return start;
        }
        circuit.sums()
                .dot(
                        Product.MINUS_AB,
                        error,
                        start,
                        factor.scaled().entry(k, first),
                        ENTRY,
                        earlier + first * ENTRY,
                        ENTRY,
                        k - first);
        return error;
    }

    @Override
    public int gain(int k) {
        return factor.unbiasing(k);
    }

    /**
     * The linear receiver, which feeds back the earlier estimates' errors in place of decision errors. With P the inverse, its
     * gain is 1 - lambda P[k][k]. Each row at {@code quality} gets gain / P[k][k]. Lanes in doubt are flagged.
     */
    MatrixDfe.Filters linear(int quality, int illConditioned) {
        LaneLdl.Inverse inverse = factor.inverted(circuit);
        int errors = Complexes.scratch(circuit, "errors", size).offset();
        int gains = circuit.reserveRows(size);
        int bias = circuit.reserveEntries(size);
        circuit.beforeDraw(() -> {
            Rows rows = circuit.rows();
            circuit.clear(illConditioned, 1);
            for (int k = 0; k < size; k++) {
                int diagonal = inverse.entries().entry(k, k);
                if (regulariser > 0) {
                    rows.linearGain(
                            gains + k * ROW,
                            quality + k * ROW,
                            bias + k * ENTRY,
                            factor.energy(k),
                            factor.inverse(k),
                            diagonal,
                            inverse.excess() + k * ENTRY,
                            regulariser,
                            illConditioned);
                } else {
                    rows.divide(quality + k * ROW, ONE, diagonal, 0);
                }
            }
        });
        return new MatrixDfe.Filters() {
            @Override
            public void prepare() {
                LdlEqualiser.this.prepare();
            }

            @Override
            public int error(int k, int decisionErrors) {
                int own = errors + k * ENTRY;
                circuit.rows().scale(own, subtract(biased + k * ENTRY, k, errors), 2, factor.inverse(k));
                if (regulariser == 0) {
                    return own;
                }
                circuit.sums().dot(Product.AB, error, own, bias + k * ENTRY, ENTRY, symbols.value(k), ENTRY, 1);
                return error;
            }

            @Override
            public int gain(int k) {
                return regulariser > 0 ? gains + k * ROW : ONE;
            }
        };
    }
}
