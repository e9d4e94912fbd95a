package dflink.receiver;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.signal.algebra.LaneBandMatrix;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import dflink.theory.GainRule;
import dflink.theory.Noise;

/** Finds the draws that the {@link GainRule} takes out of single precision. */
final class ExtremeGains {
    private static final float MAX_COLUMN_ENERGY = 1 / GainRule.RESOLUTION;

    private ExtremeGains() {}

    /** Returns a row that flags the lanes in which a stream with bits has a column that is too weak, too strong or NaN. */
    static int wire(Circuit circuit, LaneMatrix a, Noise noise, Alphabet alphabet) {
        LaneBandMatrix gram = LaneBandMatrix.gram(circuit, a);
        float min = GainRule.minColumnEnergy(noise.variance());
        int flags = circuit.reserveRows(1);
        boolean[] anyFlagged = new boolean[1];
        circuit.beforeDraw(() -> {
            if (anyFlagged[0]) {
                circuit.clear(flags, 1);
            }
            anyFlagged[0] =
                    circuit.rows().anyOutside(gram.base(), gram.diagonalStep(), gram.size(), min, MAX_COLUMN_ENERGY);
            for (int k = 0; anyFlagged[0] && k < gram.size(); k++) {
                for (int lane = 0; lane < LANES; lane++) {
                    float energy = circuit.get(gram.entry(k, k), lane);
                    if (!(energy >= min && energy <= MAX_COLUMN_ENERGY) && alphabet.bits(k, lane) > 0) {
                        circuit.set(flags, lane, 1);
                    }
                }
            }
        });
        return flags;
    }
}
