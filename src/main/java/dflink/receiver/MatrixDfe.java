package dflink.receiver;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import dflink.signal.Complexes;
import dflink.signal.modem.Alphabet;
import dflink.signal.modem.Symbols;
import dflink.theory.equaliser.ErrorFilter;
import java.util.List;

/**
 * The matrix decision-feedback detector. Stage by stage it takes an estimate's error, with the decision errors of the stages
 * before fed back, and decides. A linear or genie-aided receiver is one whose filters ignore the decision errors.
 */
final class MatrixDfe {
    private MatrixDfe() {}

    /** The filters of a receiver, fixed or made in lanes. */
    interface Filters {
        /** Does all that needs no decision. */
        default void prepare() {}

        /** Returns the entry with a stream's error, given the decision errors so far. */
        int error(int stream, int decisionErrors);

        /** The row that the error must still be multiplied by. */
        int gain(int stream);
    }

    static void wire(Circuit circuit, ReceiverInput signals, int[] order, Filters filters) {
        Symbols symbols = signals.symbols();
        Alphabet alphabet = symbols.alphabet();
        int decisionErrors = Complexes.scratch(circuit, "slips", order.length).offset();
        int errorCounts = signals.errorCounts();
        circuit.eachStep(() -> {
            filters.prepare();
            for (int k : order) {
                alphabet.decide(
                        k,
                        filters.error(k, decisionErrors),
                        filters.gain(k),
                        symbols.level(k),
                        decisionErrors + k * ENTRY,
                        errorCounts + k * ROW);
            }
        });
    }

    /** For filters that were designed in double precision. */
    static void wire(Circuit circuit, ReceiverInput signals, int[] order, List<ErrorFilter> designed) {
        LaneFilter[] filters =
                designed.stream().map(filter -> LaneFilter.of(circuit, filter)).toArray(LaneFilter[]::new);
        int noise = signals.noise();
        int values = signals.symbols().values();
        wire(circuit, signals, order, new Filters() {
            @Override
            public int error(int stream, int decisionErrors) {
                return filters[stream].error(noise, values, decisionErrors);
            }

            @Override
            public int gain(int stream) {
                return filters[stream].gain();
            }
        });
    }
}
