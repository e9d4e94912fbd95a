package dflink.signal.decoder;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Butterflies;
import dflink.lanes.Circuit;
import dflink.signal.LaneSet;
import dflink.signal.Llrs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes the LLRs of a convolutional code's bits, and gives the data of the likeliest word that starts and ends in state
 * 0 (Viterbi 1967). The whole word is traced back, so nothing is lost to a finite depth.
 */
public final class ViterbiDecoder implements Decoder {
    /** The branch costs of this many steps are found together, and the metrics are rebased after them. It is even. */
    private static final int STEPS_PER_PASS = 32;

    private static final float UNREACHED = 1e35f;

    private final Circuit circuit;
    private final int states;
    private final int outputs;
    private final int steps;
    private final int[] sources;
    /** For the even steps and the odd, which swap the two sets of metrics. */
    private final int[][] plans;

    private final Memory memory;
    private final PackedDecisions decisions;

    /** All decoders of one size work in the same memory. */
    private record Memory(int metrics, int nextMetrics, int costs, int choices) {}

    private ViterbiDecoder(
            Circuit circuit, int[] generators, int states, int[] sources, Memory memory, PackedDecisions decisions) {
        this.circuit = circuit;
        this.states = states;
        this.sources = sources;
        this.memory = memory;
        this.decisions = decisions;
        outputs = generators.length;
        steps = sources.length / outputs;
        plans = new int[][] {
            plan(generators, states, memory.metrics, memory.nextMetrics),
            plan(generators, states, memory.nextMetrics, memory.metrics)
        };
    }

    /**
     * The decoder writes the input of each step, the tail's too, to the word's first bits.
     *
     * @param generators with the newest input in the highest bit
     * @param sources for each output of each step, the number of its LLR, or -1 if it was not sent
     */
    public static Decoder wire(Circuit circuit, int[] generators, int states, int[] sources) {
        int steps = sources.length / generators.length;
        Memory memory = circuit.shared(
                Memory.class,
                List.of(states, generators.length, steps),
                () -> new Memory(
                        circuit.reserveCells(states),
                        circuit.reserveCells(states),
                        circuit.reserveCells(STEPS_PER_PASS << generators.length),
                        circuit.reserveCells((long) steps * Butterflies.choiceCells(states))));
        return new ViterbiDecoder(circuit, generators, states, sources, memory, PackedDecisions.wire(circuit, steps));
    }

    /** The butterflies, sorted into runs with the same outputs, as {@link Butterflies#advance} takes them. */
    private static int[] plan(int[] generators, int states, int from, int to) {
        List<Integer> plan = new ArrayList<>();
        for (int first = 0; first < states / 2; first += Integer.SIZE) {
            Map<List<Integer>, List<Integer>> byCosts = new LinkedHashMap<>();
            for (int j = first; j < Math.min(states / 2, first + Integer.SIZE); j++) {
                List<Integer> costs = Stream.of(2 * j, 2 * j + 1, states + 2 * j, states + 2 * j + 1)
                        .map(register -> GROUP * pattern(generators, register))
                        .toList();
                byCosts.computeIfAbsent(costs, same -> new ArrayList<>()).add(j);
            }
            int choices = first / Integer.SIZE * 2 * GROUP;
            byCosts.forEach((costs, butterflies) -> {
                int end = plan.size() + Butterflies.RUN + butterflies.size() * Butterflies.BUTTERFLY;
                plan.addAll(costs);
                plan.addAll(List.of(choices, end));
                butterflies.forEach(j -> plan.addAll(List.of(
                        from + 2 * j * GROUP, to + j * GROUP, to + (j + states / 2) * GROUP, 1 << (j % Integer.SIZE))));
            });
        }
        return plan.stream().mapToInt(number -> number).toArray();
    }

    private static int pattern(int[] generators, int register) {
        return IntStream.range(0, generators.length)
                .map(i -> (Integer.bitCount(generators[i] & register) & 1) << i)
                .sum();
    }

    @Override
    public void decode(Llrs llrs, LaneSet lanes, Decoded out) {
        for (int first = 0; first < LANES; first += GROUP) {
            if (lanes.group(first) != 0) {
                circuit.pause();
                search(llrs.address(0, first));
                circuit.butterflies().retrace(decisions.cells(), memory.choices, states, steps);
                for (int place = 0; place < GROUP; place++) {
                    decisions.keep(place, first + place);
                }
            }
        }
        decisions.writeTo(out.word(), lanes);
    }

    private void search(int llrs) {
        Butterflies kernel = circuit.butterflies();
        int metrics = memory.metrics;

        Arrays.fill(circuit.memory(), metrics, metrics + GROUP, 0f);
        Arrays.fill(circuit.memory(), metrics + GROUP, metrics + states * GROUP, UNREACHED);
        int choiceStep = Butterflies.choiceCells(states) * GROUP;
        for (int first = 0; first < steps; first += STEPS_PER_PASS) {
            int count = Math.min(STEPS_PER_PASS, steps - first);
            kernel.costs(memory.costs, llrs, sources, first * outputs, outputs, count);
            for (int i = 0; i < count; i++) {
                kernel.advance(
                        plans[i % 2], memory.costs + (i << outputs) * GROUP, memory.choices + (first + i) * choiceStep);
            }
            kernel.rebase(metrics, states);
        }
    }
}
