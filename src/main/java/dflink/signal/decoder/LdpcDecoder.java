package dflink.signal.decoder;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Beliefs;
import dflink.lanes.Circuit;
import dflink.signal.LaneSet;
import dflink.signal.Llrs;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a word's LLRs and gives the signs of its beliefs, after the first iteration of belief propagation that satisfies
 * all checks, or after the last. Bits that were not sent start from 0, and the LLRs of repeated bits add. Each word's
 * result is its own, whichever words are decoded beside it.
 */
public final class LdpcDecoder implements Decoder {
    /** A few slow words hold up their whole group. From this iteration on, they are put aside to be decoded together. */
    private static final int MIN_ITERATIONS_BEFORE_POOLING = 8;

    private final Circuit circuit;
    private final Graph graph;
    private final Rule rule;
    private final Memory memory;
    private final PackedDecisions decisions;

    /** The offset of the belief that each LLR belongs to. */
    private final int[] received;

    private final int[] lanesOfGroup = new int[GROUP];
    private final int[] slow = new int[LANES];
    private int slowCount;

    /**
     * How checks are updated.
     *
     * @param scale of min-sum, as is {@code offset}
     */
    public record Rule(boolean sumProduct, boolean layered, int iterations, double scale, double offset) {}

    /** A parity-check matrix, as {@link Beliefs} takes it. */
    public static final class Graph {
        private final int bits;
        private final int[] ends;
        private final int[] edges;
        private final int maxDegree;

        /** Each check lists its bits. */
        public Graph(int bits, List<int[]> checks) {
            this.bits = bits;
            ends = checks.stream().mapToInt(check -> check.length).toArray();
            maxDegree = Arrays.stream(ends).max().orElse(0);
            for (int check = 1; check < ends.length; check++) {
                ends[check] += ends[check - 1];
            }
            edges = checks.stream()
                    .flatMapToInt(Arrays::stream)
                    .map(bit -> bit * GROUP)
                    .toArray();
        }
    }

    /** Flooding keeps the channel's LLRs and two sets of beliefs. All decoders of one graph work in the same memory. */
    private record Memory(int channel, int beliefs, int nextBeliefs, int messages, int scratch) {}

    private LdpcDecoder(
            Circuit circuit, Graph graph, Rule rule, int[] wordBits, Memory memory, PackedDecisions decisions) {
        this.circuit = circuit;
        this.graph = graph;
        this.rule = rule;
        this.memory = memory;
        this.decisions = decisions;
        received = Arrays.stream(wordBits).map(bit -> bit * GROUP).toArray();
    }

    /** LLR i is of bit {@code wordBits[i]} of the word. */
    public static Decoder wire(Circuit circuit, Graph graph, Rule rule, int[] wordBits) {
        Memory memory = circuit.shared(Memory.class, List.of(graph, rule.layered), () -> {
            int channel = circuit.reserveCells(graph.bits);
            return new Memory(
                    channel,
                    rule.layered ? channel : circuit.reserveCells(graph.bits),
                    rule.layered ? channel : circuit.reserveCells(graph.bits),
                    circuit.reserveCells(graph.edges.length),
                    circuit.reserveCells(2L * graph.maxDegree + 1));
        });
        return new LdpcDecoder(circuit, graph, rule, wordBits, memory, PackedDecisions.wire(circuit, graph.bits));
    }

    @Override
    public void decode(Llrs llrs, LaneSet lanes, Decoded out) {
        slowCount = 0;
        for (int first = 0; first < LANES; first += GROUP) {
            if (lanes.group(first) != 0) {
                for (int place = 0; place < GROUP; place++) {
                    lanesOfGroup[place] = first + place;
                }
                load(llrs.address(0, first));
                iterate(lanes.group(first), true, out);
            }
        }
        for (int first = 0; first < slowCount; first += GROUP) {
            int count = Math.min(GROUP, slowCount - first);
            System.arraycopy(slow, first, lanesOfGroup, 0, count);
            loadSlow(llrs, count);
            iterate((1 << count) - 1, false, out);
        }
        decisions.writeTo(out.word(), lanes);
    }

    private void load(int llrs) {
        Arrays.fill(circuit.memory(), memory.channel, memory.channel + graph.bits * GROUP, 0f);
        circuit.beliefs().gather(memory.channel, received, llrs, maxLlr());
    }

    private float maxLlr() {
        return rule.sumProduct ? Beliefs.MAX_SUM_PRODUCT_LLR : Beliefs.MAX_MIN_SUM_LLR;
    }

    /** As {@link #load}, for lanes that are not adjacent. */
    private void loadSlow(Llrs llrs, int count) {
        float[] m = circuit.memory();
        Arrays.fill(m, memory.channel, memory.channel + graph.bits * GROUP, 0f);
        float limit = maxLlr();
        for (int i = 0; i < received.length; i++) {
            for (int place = 0, at = memory.channel + received[i]; place < count; place++, at++) {
                m[at] = Math.max(-limit, Math.min(limit, m[at] + llrs.get(i, lanesOfGroup[place])));
            }
        }
    }

    /** {@code open} has a bit for each place of the group whose word is not finished. */
    private void iterate(int open, boolean mayPool, Decoded out) {
        int beliefs = memory.channel;
        for (int iteration = 1; open != 0; iteration++) {
            circuit.pause();
            beliefs = sweep(beliefs, iteration == 1);
            int failing = iteration == rule.iterations
                    ? 0
                    : circuit.beliefs().unsatisfied(graph.ends, graph.edges, beliefs, open);
            if (failing != open) {
                circuit.beliefs().packSigns(decisions.cells(), beliefs, graph.bits);
            }
            for (int done = open & ~failing; done != 0; done &= done - 1) {
                int place = Integer.numberOfTrailingZeros(done);
                decisions.keep(place, lanesOfGroup[place]);
                out.iterations()[lanesOfGroup[place]] = iteration;
            }
            open = failing;
            if (mayPool && isWorthPooling(open, iteration)) {
                for (; open != 0; open &= open - 1) {
                    slow[slowCount++] = lanesOfGroup[Integer.numberOfTrailingZeros(open)];
                }
            }
        }
    }

    /** A word that is put aside starts again, so most of its iterations must still lie ahead. */
    private boolean isWorthPooling(int open, int iteration) {
        return Integer.bitCount(open) <= GROUP / 4
                && iteration >= MIN_ITERATIONS_BEFORE_POOLING
                && 2 * iteration <= rule.iterations;
    }

    /** One iteration. Returns where the new beliefs are. */
    private int sweep(int from, boolean first) {
        int to = from == memory.beliefs ? memory.nextBeliefs : memory.beliefs;
        if (!rule.layered) {
            System.arraycopy(circuit.memory(), memory.channel, circuit.memory(), to, graph.bits * GROUP);
        }
        if (rule.sumProduct) {
            circuit.beliefs().sumProduct(graph.ends, graph.edges, from, to, memory.messages, first, memory.scratch);
        } else {
            circuit.beliefs()
                    .minSum(graph.ends, graph.edges, from, to, memory.messages, first, (float) rule.scale, (float)
                            rule.offset);
        }
        return to;
    }
}
