package dflink.lanes;

import static dflink.lanes.Lanes.raw;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Makes the kernel calls that a {@link Recorder} has noted. A kernel takes some tens of nanoseconds, and finding its
 * addresses anew through views, equalisers and deciders would take a quarter as long again.
 */
final class Replay implements Runnable {
    static final int PIECES = 0;
    static final int ENERGY = 1;
    static final int MIX = 2;
    static final int SCALE = 3;
    static final int CONJUGATE = 4;
    static final int GRAM = 5;
    static final int FACTOR = 6;
    static final int SOLVE = 7;
    static final int PIVOT = 8;
    static final int ELIMINATE = 9;
    static final int SUBSTITUTE = 10;
    static final int PICK = 11;
    static final int DECIDE = 12;
    static final int ADD_TRIALS = 13;
    static final int GAUSSIANS = 14;
    static final int SYMBOLS = 15;
    static final int MULTIPLY_ONE_PLUS = 16;
    static final int PLACE = 17;
    static final int COUNT_BY_ERRORS = 18;
    static final int CLEAR = 19;
    static final int COPY = 20;
    static final int FILTER_REAL = 21;
    static final int FILTER = 22;
    static final int FILTER_REAL_TWICE = 23;
    static final int TAKE_EXTREME = 24;
    static final int DEFLATE = 25;
    static final int DIVIDE = 26;
    static final int LINEAR_GAIN = 27;

    /** Any call without a case of its own, which costs one more dispatch. */
    static final int OTHER = -1;

    /** A call names its product by its place here. */
    static final List<Product> PRODUCTS = List.of(Product.values());

    private final LaneMemory memory;
    private final Call[] calls;

    /** An operation and its arguments, in the order of its signature. Floats are held as their bits. */
    @SuppressWarnings("ArrayRecordComponent")
    record Call(
            int operation,
            int a,
            int b,
            int c,
            int d,
            int e,
            int f,
            int g,
            int h,
            int i,
            int j,
            float[] taps,
            Consumer<LaneMemory> other) {}

    private Replay(LaneMemory memory, List<Call> calls) {
        this.memory = memory;
        this.calls = calls.toArray(new Call[0]);
    }

    /** The replay of a step if it is fixed, and else the step. */
    static Runnable inPlaceOf(Runnable step, LaneMemory memory) {
        if (!(step instanceof FixedStep fixed)) {
            return step;
        }
        if (!fixed.holds().getAsBoolean()) {
            return fixed.step();
        }
        Recorder recorder = memory.record(fixed.step());
        return recorder.isFull() ? fixed.step() : new Replay(memory, recorder.calls());
    }

    /** One replay of several, in turn. */
    static Replay of(List<Replay> parts) {
        return new Replay(
                parts.get(0).memory,
                parts.stream().flatMap(part -> Arrays.stream(part.calls)).toList());
    }

    @Override
    public void run() {
        Kernel.Operations kernel = memory.operations();
        for (Call x : calls) {
            switch (x.operation) {
                case PIECES -> kernel.sums().pieces(PRODUCTS.get(x.a), x.b, x.c, x.d, x.e, x.f, x.g, x.h, x.i, x.j);
                case ENERGY -> kernel.sums().energy(x.a, x.b, x.c);
                case MIX -> kernel.rows().mix(x.a, raw(x.b), x.c, raw(x.d), x.e, x.f);
                case SCALE -> kernel.rows().scale(x.a, x.b, x.c, x.d);
                case CONJUGATE -> kernel.rows().conjugate(x.a, x.b, x.c, x.d);
                case GRAM -> kernel.blocks().gram(x.a, x.b, x.c, x.d);
                case FACTOR -> kernel.blocks().factor(x.a, x.b, x.c, x.d, x.e, raw(x.f), x.g);
                case SOLVE -> kernel.blocks().solve(x.a, x.b, raw(x.c), x.d, x.e, x.f, raw(x.g), x.h);
                case PIVOT -> kernel.eliminations().pivot(x.a, x.b, x.c, x.d, x.e, x.f, x.g, raw(x.h), x.i, x.j);
                case ELIMINATE -> kernel.eliminations().eliminate(x.a, x.b, x.c, x.d, x.e, x.f, x.g, x.h, x.i);
                case SUBSTITUTE ->
                    kernel.eliminations().substitute(x.a, x.b, raw(x.c), x.d, x.e, x.f, x.g, x.h, raw(x.i), x.j);
                case PICK -> kernel.selections().pick(x.a, x.b, x.c, x.d, x.e, x.f);
                case DECIDE -> kernel.decisions().decide(x.a, x.b, x.c, x.d, x.e, x.f, x.g);
                case ADD_TRIALS -> kernel.counters().addTrials(x.a, x.b, x.c, x.d);
                case GAUSSIANS -> kernel.draws().gaussians(x.a, x.b, x.c);
                case SYMBOLS -> kernel.draws().symbols(x.a, x.b, x.c, x.d, x.e, x.f);
                case MULTIPLY_ONE_PLUS -> kernel.rows().multiplyOnePlus(x.a, raw(x.b), x.c, x.d, x.e);
                case PLACE -> kernel.selections().place(x.a, x.b, x.c, x.d);
                case COUNT_BY_ERRORS -> kernel.counters().countByErrors(x.a, x.b, x.c);
                case CLEAR -> memory.clear(x.a, x.b);
                case COPY -> memory.copy(x.a, x.b, x.c);
                case FILTER_REAL -> kernel.sums().filterReal(x.a, x.b, x.taps, x.c, x.d);
                case FILTER -> kernel.sums().filter(x.a, x.b, x.taps, x.c, x.d);
                case FILTER_REAL_TWICE -> kernel.sums().filterRealTwice(x.a, x.b, x.c, x.taps, x.d);
                case TAKE_EXTREME -> kernel.selections().takeExtreme(x.a, x.b != 0, x.c, x.d, x.e, x.f);
                case DEFLATE -> kernel.rows().deflate(x.a, x.b, x.c, x.d);
                case DIVIDE -> kernel.rows().divide(x.a, x.b, x.c, raw(x.d));
                case LINEAR_GAIN -> kernel.rows().linearGain(x.a, x.b, x.c, x.d, x.e, x.f, x.g, raw(x.h), x.i);
                default -> x.other.accept(memory);
            }
        }
    }
}
