package dflink.receiver.dfe;

import dflink.lanes.Circuit;
import dflink.lanes.FixedStep;
import dflink.signal.Complexes;
import dflink.signal.modem.Decider;

/**
 * The decision-feedback loop on vectors. Stream by stream, it takes the equaliser's estimate, has it decided, and feeds
 * the decision error back. A linear or genie-aided receiver is one whose equaliser ignores that.
 */
public final class MatrixDfe {
    private MatrixDfe() {}

    public static void wire(Circuit circuit, Equaliser equaliser, int[] order, Decider decider) {
        Complexes decisionErrors = Complexes.scratch(circuit, "decision errors", order.length);
        circuit.eachStep(new FixedStep(() -> equaliser.isFixed() && decider.isFixed(), () -> {
            equaliser.prepare();
            for (int k : order) {
                decider.decide(k, 0, equaliser.error(k, 0, decisionErrors), equaliser.gain(k), decisionErrors);
            }
        }));
    }
}
