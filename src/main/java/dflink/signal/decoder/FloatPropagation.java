package dflink.signal.decoder;

import static dflink.lanes.Lanes.GROUP;

import dflink.lanes.Beliefs;
import dflink.lanes.Circuit;
import dflink.signal.decoder.LdpcDecoder.Graph;
import dflink.signal.decoder.LdpcDecoder.Memory;
import dflink.signal.decoder.LdpcDecoder.Rule;
import java.util.Arrays;

/** Any rule and schedule, in single precision. */
final class FloatPropagation implements Propagation {
    private final Circuit circuit;
    private final Graph graph;
    private final Rule rule;
    private final Memory memory;
    private final int[] received;
    private int beliefs;

    /** {@code received} has the offset of the belief that each LLR belongs to. */
    FloatPropagation(Circuit circuit, Graph graph, Rule rule, Memory memory, int[] received) {
        this.circuit = circuit;
        this.graph = graph;
        this.rule = rule;
        this.memory = memory;
        this.received = received;
    }

    @Override
    public int places() {
        return GROUP;
    }

    @Override
    public int load(int llrs, int secondLlrs) {
        beliefs = memory.channel();
        Arrays.fill(circuit.memory(), beliefs, beliefs + graph.bits * GROUP, 0f);
        circuit.beliefs()
                .gather(
                        beliefs,
                        received,
                        llrs,
                        rule.sumProduct() ? Beliefs.MAX_SUM_PRODUCT_LLR : Beliefs.MAX_MIN_SUM_LLR);
        return 0;
    }

    @Override
    public int sweep(boolean first) {
        int from = beliefs;
        beliefs = from == memory.beliefs() ? memory.nextBeliefs() : memory.beliefs();
        if (!rule.layered()) {
            System.arraycopy(circuit.memory(), memory.channel(), circuit.memory(), beliefs, graph.bits * GROUP);
        }
        if (rule.sumProduct()) {
            circuit.beliefs()
                    .sumProduct(graph.ends, graph.edges, from, beliefs, memory.messages(), first, memory.scratch());
        } else {
            float scale = (float) rule.scale();
            float offset = (float) rule.offset();
            circuit.beliefs().minSum(graph.ends, graph.edges, from, beliefs, memory.messages(), first, scale, offset);
        }
        return 0;
    }

    @Override
    public int unsatisfied(int places) {
        return circuit.beliefs().unsatisfied(graph.ends, graph.edges, beliefs, places << GROUP) >>> GROUP;
    }

    @Override
    public void decide(PackedDecisions decisions) {
        circuit.beliefs().packSigns(decisions.cells(0), beliefs, graph.bits);
    }
}
