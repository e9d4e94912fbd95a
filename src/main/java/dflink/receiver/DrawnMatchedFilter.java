package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ROW;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.signal.LaneMatrix;
import dflink.signal.Square;
import dflink.signal.Symbols;
import dflink.theory.Noise;

/** The matched filter of a drawn matrix: each stream's error is its noise plus its row of the Gram matrix times x. */
final class DrawnMatchedFilter implements MatrixDetector.Filters {
    /** Weaker noise could not break the ties that binary signatures make. */
    private static final double LEAST_AMPLITUDE = 0x1p-18;

    private final Circuit circuit;
    private final Square gram;
    private final Symbols symbols;
    private final int errors;
    private final int gains;
    private final Runnable noisePart;

    /** Each row at {@code quality} gets a SINR. */
    DrawnMatchedFilter(Circuit circuit, LaneMatrix a, Noise noise, Signals signals, int quality) {
        this.circuit = circuit;
        gram = Square.fullGram(circuit, a);
        symbols = signals.symbols();
        int n = a.columns();
        errors = circuit.reserveEntries(n);
        gains = circuit.reserveRows(n);
        int matched = Square.matched(circuit, a, signals.noise());
        int mismatch = Square.matched(circuit, a, signals.mismatch().orElse(signals.noise()));
        float amplitude = (float) Math.max(noise.amplitude(), LEAST_AMPLITUDE);
        noisePart = () -> circuit.rows()
                .mix(errors, amplitude, matched, signals.mismatch().isPresent() ? -1 : 0, mismatch, 2 * n);
        circuit.beforeTrial(() -> {
            for (int k = 0; k < n; k++) {
                circuit.rows().divide(gain(k), ONE, gram.entry(k, k), Rows.TINY);
                circuit.rows().mix(errors, (float) noise.felt(), gram.entry(k, k), 0, ZERO, 2);
                addOthers(Product.A_CONJ_B, errors, k, gram.entry(k, 0));
                circuit.rows().scale(errors, errors, 1, gain(k));
                circuit.rows().divide(quality + k * ROW, gram.entry(k, k), errors, Rows.TINY);
            }
        });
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
    public int error(int k, int slips) {
        addOthers(Product.AB, errors + k * ENTRY, k, symbols.values());
        return errors + k * ENTRY;
    }

    @Override
    public int gain(int k) {
        return gains + k * ROW;
    }
}
