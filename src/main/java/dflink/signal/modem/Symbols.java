package dflink.signal.modem;

import static dflink.lanes.Lanes.ENTRY;
import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import java.util.List;

/** One vector of data a lane: adjacent entries of values, and of the levels that name them. */
public record Symbols(Alphabet alphabet, int values, int levels) {
    /** Drawn anew at each step. Vectors of one size get the same random words. */
    public static Symbols drawn(Circuit circuit, Alphabet alphabet) {
        return circuit.shared(Symbols.class, List.of(alphabet), () -> {
            Symbols symbols = reserve(circuit, alphabet);
            int state = circuit.generator("data");
            circuit.eachStep(() -> alphabet.draw(state, symbols.values, symbols.levels, 1));
            return symbols;
        });
    }

    private static Symbols reserve(Circuit circuit, Alphabet alphabet) {
        return new Symbols(
                alphabet, circuit.reserveEntries(alphabet.streams()), circuit.reserveEntries(alphabet.streams()));
    }

    /** The address of a vector of CN(0, 1) noise, drawn anew at each step. */
    public static int noise(Circuit circuit, int entries) {
        return circuit.shared(Integer.class, List.of("noise", entries), () -> {
            int noise = circuit.reserveEntries(entries);
            int state = circuit.generator("noise");
            circuit.eachStep(() -> circuit.draws().gaussians(state, noise, entries));
            return noise;
        });
    }

    public int count() {
        return alphabet.streams();
    }

    public int value(int stream) {
        return values + stream * ENTRY;
    }

    public int level(int stream) {
        return levels + stream * ENTRY;
    }

    /** The vector in which stream p is the one that row p of {@code order} names. */
    public Symbols permuted(Circuit circuit, int order) {
        Symbols other = reserve(circuit, alphabet.permuted(order));
        circuit.eachStep(() -> {
            for (int p = 0; p < count(); p++) {
                circuit.rows().pick(other.value(p), 2, order + p * ROW, values, ENTRY, count());
                circuit.rows().pick(other.level(p), 2, order + p * ROW, levels, ENTRY, count());
            }
        });
        return other;
    }

    /** Some adjacent streams, in place. */
    public Symbols slice(int first, int count) {
        return count == count() ? this : new Symbols(alphabet.slice(first, count), value(first), level(first));
    }
}
