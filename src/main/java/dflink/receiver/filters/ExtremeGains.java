package dflink.receiver.filters;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.receiver.ReceiverInput;
import dflink.signal.Reals;
import dflink.signal.algebra.LaneBandMatrix;
import dflink.signal.algebra.LaneMatrix;
import dflink.signal.modem.Alphabet;
import dflink.theory.GainRule;

/**
 * Takes a drawn A and flags the lanes in which a column's energy is too small or too large for single precision. As the
 * {@link GainRule} asks, those draws are then decided in double precision.
 */
public final class ExtremeGains {
    private static final float MAX_COLUMN_ENERGY = 1 / GainRule.RESOLUTION;

    private ExtremeGains() {}

    /** Flags the lanes in which a stream with bits has a column that is too weak, too strong or NaN. */
    public static Reals wire(LaneMatrix a, ReceiverInput input) {
        return wire(a.circuit(), LaneBandMatrix.wireGram(a).diagonal().re(), input);
    }

    /** The same, from the energy with which each stream is received. */
    static Reals wire(Circuit circuit, Reals energies, ReceiverInput input) {
        Alphabet alphabet = input.symbols().alphabet();
        float min = GainRule.minColumnEnergy(input.level().assumedVariance());
        Reals flags = Reals.reserve(circuit, 1);
        boolean[] anyFlagged = new boolean[1];
        circuit.beforeDraw(() -> {
            if (anyFlagged[0]) {
                flags.clear();
            }
            anyFlagged[0] = energies.anyOutside(min, MAX_COLUMN_ENERGY);
            for (int k = 0; anyFlagged[0] && k < energies.size(); k++) {
                for (int lane = 0; lane < LANES; lane++) {
                    float energy = energies.get(k, lane);
                    if (!(energy >= min && energy <= MAX_COLUMN_ENERGY) && alphabet.bits(k, lane) > 0) {
                        flags.set(0, lane, 1);
                    }
                }
            }
        });
        return flags;
    }
}
