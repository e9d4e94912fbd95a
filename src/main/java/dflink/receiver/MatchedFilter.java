package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.LANES;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.signal.algebra.LaneBandMatrix;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Symbols;
import dflink.theory.GainRule;
import dflink.theory.Noise;

/** The matched filter of a drawn matrix: each stream's error is its noise plus its row of the Gram matrix times x. */
final class MatchedFilter implements MatrixDfe.Filters {
    private final Circuit circuit;
    private final LaneBandMatrix gram;
    private final Symbols symbols;
    private final int errors;
    private final int gains;
    private final Runnable noisePart;

    /** Each row at {@code quality} gets a SINR. */
    MatchedFilter(Circuit circuit, LaneMatrix a, Noise noise, ReceiverInput signals, int quality) {
        this.circuit = circuit;
        gram = LaneBandMatrix.fullGram(circuit, a);
        symbols = signals.symbols();
        int n = a.columns();
        errors = circuit.reserveEntries(n);
        gains = circuit.reserveRows(n);
        int matched = LaneBandMatrix.matched(circuit, a, signals.noise());
        int mismatch = LaneBandMatrix.matched(circuit, a, signals.mismatch().orElse(signals.noise()));
        int amplitudes = circuit.reserveRows(n);
        float amplitude = (float) noise.amplitude();
        noisePart = () -> {
            for (int k = 0; k < n; k++) {
                circuit.rows().scale(errors + k * ENTRY, matched + k * ENTRY, 2, amplitudes + k * ROW);
            }
            if (signals.mismatch().isPresent()) {
                circuit.rows().mix(errors, 1, errors, -1, mismatch, 2 * n);
            }
        };
        circuit.beforeDraw(() -> {
            for (int k = 0; k < n; k++) {
                setAmplitude(amplitudes + k * ROW, amplitude, gram.entry(k, k));
                circuit.rows().divide(gain(k), ONE, gram.entry(k, k), Rows.TINY);
                circuit.rows().mix(errors, (float) noise.designVariance(), gram.entry(k, k), 0, ZERO, 2);
                addOthers(Product.A_CONJ_B, errors, k, gram.entry(k, 0));
                circuit.rows().scale(errors, errors, 1, gain(k));
                circuit.rows().divide(quality + k * ROW, gram.entry(k, k), errors, Rows.TINY);
            }
        });
    }

    /** The noise's amplitude, or as much as breaks the ties that binary signatures make in a column of this energy. */
    private void setAmplitude(int out, float amplitude, int energy) {
        circuit.fill(out, amplitude);
        float strongest = (float) (amplitude / GainRule.TIE_NOISE * (amplitude / GainRule.TIE_NOISE));
        if (circuit.rows().anyOutside(energy, 0, 1, 0, strongest)) {
            for (int lane = 0; lane < LANES; lane++) {
                circuit.set(out, lane, Math.max(amplitude, GainRule.TIE_NOISE * Math.sqrt(circuit.get(energy, lane))));
            }
        }
    }

    private void addOthers(Product product, int sum, int k, int vector) {
        int first = gram.first(k);
        circuit.sums().dot(product, sum, sum, gram.entry(k, first), ENTRY, vector + first * ENTRY, ENTRY, k - first);
        circuit.sums()
                .dot(product, sum, sum, gram.entry(k, k + 1), ENTRY, vector + (k + 1) * ENTRY, ENTRY, gram.below(k));
    }

    @Override
    public void prepare() {
        noisePart.run();
    }

    @Override
    public int error(int k, int decisionErrors) {
        addOthers(Product.AB, errors + k * ENTRY, k, symbols.values());
        return errors + k * ENTRY;
    }

    @Override
    public int gain(int k) {
        return gains + k * ROW;
    }
}
