package dflink.signal.decoder;

import static dflink.lanes.Lanes.GROUP;
import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Butterflies;
import dflink.lanes.Circuit;
import dflink.signal.LaneSet;
import dflink.signal.Llrs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Takes the LLRs of a convolutional code's bits, and gives the data of the likeliest word that starts and ends in state
 * 0 (Viterbi 1967). The whole word is traced back, so nothing is lost to a finite depth.
 */
public final class ViterbiDecoder implements Decoder {
    /** The branch costs of this many steps are found together. It is even. */
    private static final int STEPS_PER_PASS = 32;

    /** The best metric is taken from all after so many steps, which keeps their digits over a long word. */
    private static final int STEPS_PER_REBASE = 8 * STEPS_PER_PASS;

    private static final float UNREACHED = 1e35f;

    private final Circuit circuit;
    private final int states;
    private final int outputs;
    private final int steps;
    private final int[] sources;
    private final Block[] blocks;
    private final boolean symmetric;
    private final Memory memory;
    private final PackedDecisions decisions;

    /** All decoders of one size work in the same memory. */
    private record Memory(int metrics, int nextMetrics, int costs, int choices, int unused) {}

    /** The offsets of the costs of each branch, for up to 32 butterflies. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Block(byte[] evenLow, byte[] oddLow, byte[] evenHigh, byte[] oddHigh) {}

    private ViterbiDecoder(
            Circuit circuit, int[] generators, int states, int[] sources, Memory memory, PackedDecisions decisions) {
        this.circuit = circuit;
        this.states = states;
        this.sources = sources;
        this.memory = memory;
        this.decisions = decisions;
        outputs = generators.length;
        steps = sources.length / outputs;
        blocks = IntStream.range(0, Butterflies.choiceCells(states) / 2)
                .mapToObj(i -> block(generators, states, i * Integer.SIZE))
                .toArray(Block[]::new);
        symmetric = pattern(generators, 1) == pattern(generators, states);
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
                        circuit.reserveCells((long) steps * Butterflies.choiceCells(states)),
                        circuit.reserveCells(Integer.SIZE)));
        return new ViterbiDecoder(circuit, generators, states, sources, memory, PackedDecisions.wire(circuit, steps));
    }

    private static Block block(int[] generators, int states, int first) {
        IntFunction<byte[]> costs = branch -> {
            byte[] offsets = new byte[Math.min(states / 2, Integer.SIZE)];
            for (int j = 0; j < offsets.length; j++) {
                offsets[j] = (byte) (GROUP * pattern(generators, 2 * (first + j) + branch));
            }
            return offsets;
        };
        return new Block(costs.apply(0), costs.apply(1), costs.apply(states), costs.apply(states + 1));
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
                decisions.keepAll(first);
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
                advance(
                        kernel,
                        i % 2 == 0 ? metrics : memory.nextMetrics,
                        i % 2 == 0 ? memory.nextMetrics : metrics,
                        memory.costs + (i << outputs) * GROUP,
                        memory.choices + (first + i) * choiceStep);
            }
            if ((first + count) % STEPS_PER_REBASE == 0) {
                kernel.rebase(metrics, states);
            }
        }
    }

    /**
     * In the usual codes each generator takes the newest and the oldest input alike, so a butterfly has only two costs. Any
     * other code takes one pass for the low states and one for the high.
     */
    private void advance(Butterflies kernel, int from, int to, int costs, int choices) {
        int half = states / 2 * GROUP;
        for (Block block : blocks) {
            if (symmetric) {
                kernel.advance(to, to + half, from, costs, block.evenLow, block.oddLow, choices, choices + GROUP);
            } else {
                kernel.advance(to, memory.unused, from, costs, block.evenLow, block.oddLow, choices, memory.unused);
                kernel.advance(
                        memory.unused,
                        to + half,
                        from,
                        costs,
                        block.oddHigh,
                        block.evenHigh,
                        memory.unused,
                        choices + GROUP);
            }
            from += 2 * Integer.SIZE * GROUP;
            to += Integer.SIZE * GROUP;
            choices += 2 * GROUP;
        }
    }
}
