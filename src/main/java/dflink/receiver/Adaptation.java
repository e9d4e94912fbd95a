package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ONE;
import static dflink.lanes.Lanes.ZERO;

import dflink.lanes.Circuit;
import dflink.lanes.Product;
import dflink.lanes.Rows;
import dflink.lanes.Sums;
import dflink.signal.algebra.LaneMatrix;

/** A rule that moves the weights w of the estimate w . u toward a target, in lanes. */
interface Adaptation {
    /** Forgets all that one lane has learnt. */
    default void reset(int lane) {}

    /** Takes the entry with target minus estimate, which it may overwrite. */
    void update(int miss);

    /** w += step miss conj(u); with {@code normalised}, over the energy of u. */
    static Adaptation leastMeanSquares(
            Circuit circuit, int weights, int inputs, int size, float step, boolean normalised) {
        int scale = circuit.reserveEntries(1);
        return miss -> {
            if (normalised) {
                circuit.sums().dot(Product.CONJ_A_B, scale, ZERO, inputs, ENTRY, inputs, ENTRY, size);
                circuit.rows().divide(scale, ONE, scale, Rows.TINY);
                circuit.rows().scale(miss, miss, 2, scale);
            }
            circuit.rows().mix(miss, step, miss, 0, ZERO, 2);
            circuit.sums().dots(Product.CONJ_A_B, weights, weights, size, inputs, ENTRY, ENTRY, miss, ENTRY, 1);
        };
    }

    /** Potter's square-root form, P = S S<sup>H</sup>, which stays positive in single precision. */
    static Adaptation recursiveLeastSquares(
            Circuit circuit, int weights, int inputs, int size, float forgetting, double firstRoot) {
        LaneMatrix root = LaneMatrix.dense(circuit, size, size);
        int projected = circuit.reserveEntries(size);
        int gain = circuit.reserveEntries(size);
        int energy = circuit.reserveEntries(1);
        int scale = circuit.reserveRows(1);
        float rootOfForgetting = (float) Math.sqrt(forgetting);
        return new Adaptation() {
            @Override
            public void reset(int lane) {
                for (int i = 0; i < size * size; i++) {
                    circuit.set(root.base() + i * ENTRY, lane, i % (size + 1) == 0 ? firstRoot : 0, 0);
                }
            }

            @Override
            public void update(int miss) {
                Sums sums = circuit.sums();
                Rows rows = circuit.rows();
                // With g = S^T u and b = forgetting + |g|^2: k = S conj(g), w += k miss / b.
                sums.dots(
                        Product.AB, projected, ZERO, size, root.base(), root.columnStep(), ENTRY, inputs, ENTRY, size);
                sums.dots(
                        Product.A_CONJ_B,
                        gain,
                        ZERO,
                        size,
                        root.base(),
                        ENTRY,
                        root.columnStep(),
                        projected,
                        ENTRY,
                        size);
                sums.dot(Product.CONJ_A_B, energy, ZERO, projected, ENTRY, projected, ENTRY, size);
                rows.mix(energy, 1, energy, forgetting, ONE, 1);
                rows.divide(scale, ONE, energy, 0);
                rows.scale(miss, miss, 2, scale);
                sums.dots(Product.AB, weights, weights, size, gain, ENTRY, ENTRY, miss, ENTRY, 1);
                // S = (S - k g^T / (b + sqrt(b forgetting))) / sqrt(forgetting)
                rows.sqrt(scale, energy);
                rows.mix(scale, rootOfForgetting, scale, 1, energy, 1);
                rows.divide(scale, ONE, scale, 0);
                rows.scale(gain, gain, 2 * size, scale);
                for (int j = 0; j < size; j++) {
                    sums.dots(
                            Product.MINUS_AB,
                            root.columnAt(j),
                            root.columnAt(j),
                            size,
                            gain,
                            ENTRY,
                            ENTRY,
                            projected + j * ENTRY,
                            ENTRY,
                            1);
                }
                rows.mix(root.base(), 1 / rootOfForgetting, root.base(), 0, root.base(), 2 * size * size);
            }
        };
    }
}
