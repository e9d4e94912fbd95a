package dflink.signal;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A vector in a circuit's memory, with a value of its own in each lane. Views are made while wiring, and their methods
 * run the kernels: each writes to the view that it is called on, so {@code y.mix(a, x, b, z)} is y = a x + b z.
 *
 * @param <V> {@link Reals} or {@link Complexes}
 */
public abstract sealed class View<V extends View<V>> permits Reals, Complexes {
    private static final @Nullable View<?>[] NONE = {};

    final Circuit circuit;
    final int offset;
    final int step;
    final int size;

    /** The rows of one item. */
    private final int depth;

    /** The rows that follow the first without a gap. */
    private final int packedRows;

    /** Each item alone, and each tail. They are kept, so that a running circuit allocates nothing. */
    private @Nullable View<?>[] items = NONE;

    private @Nullable View<?>[] tails = NONE;

    View(Circuit circuit, int offset, int step, int size, int depth) {
        this.circuit = circuit;
        this.offset = offset;
        this.step = step;
        this.size = size;
        this.depth = depth;
        packedRows = step == depth * ROW ? size * depth : Math.min(size, 1) * depth;
    }

    abstract V view(int offset, int step, int size);

    public final int size() {
        return size;
    }

    /** One item. */
    @SuppressWarnings("unchecked") // Only views of this type are stored.
    public final V at(int item) {
        View<?> known = item < items.length ? items[item] : null;
        return known != null ? (V) known : keepItem(item);
    }

    /** The items from this one on. */
    @SuppressWarnings("unchecked") // Only views of this type are stored.
    public final V from(int item) {
        View<?> known = item < tails.length ? tails[item] : null;
        return known != null ? (V) known : keepTail(item);
    }

    private V keepItem(int item) {
        V part = slice(item, 1);
        items = items.length == 0 ? new View<?>[size] : items;
        items[item] = part;
        return part;
    }

    private V keepTail(int item) {
        V part = slice(item, size - item);
        tails = tails.length == 0 ? new View<?>[size + 1] : tails;
        tails[item] = part;
        return part;
    }

    /** Some neighbouring items, for use while wiring. */
    public final V slice(int first, int count) {
        return every(1, first, count);
    }

    /** Items that lie {@code stride} apart, for use while wiring. */
    public final V every(int stride, int first, int count) {
        Objects.checkFromIndexSize(first, count == 0 ? 0 : (count - 1) * stride + 1, size);
        return view(offset + first * step, stride * step, count);
    }

    /** The address of the first item, for a kernel. */
    public final int offset() {
        return offset;
    }

    /** The distance between items, for a kernel. */
    public final int step() {
        return step;
    }

    /** The address for a kernel that takes this many adjacent rows. */
    final int adjacent(int rows) {
        if (rows > packedRows) {
            throw new IllegalArgumentException("the view is too short, or has gaps");
        }
        return offset;
    }

    final int rows() {
        return size * depth;
    }

    public final void clear() {
        circuit.clear(adjacent(rows()), rows());
    }

    public final void copy(V in) {
        circuit.copy(adjacent(rows()), in.adjacent(rows()), rows());
    }

    /** Sets this to fa a + fb b. */
    public final void mix(float fa, V a, float fb, V b) {
        circuit.rows().mix(adjacent(rows()), fa, a.adjacent(rows()), fb, b.adjacent(rows()), rows());
    }

    public final void scale(float factor, V in) {
        mix(factor, in, 0, in);
    }

    /** Sets this to {@code in} times each lane's own factor. */
    public final void scale(Reals factor, V in) {
        circuit.rows().scale(adjacent(rows()), in.adjacent(rows()), rows(), factor.offset);
    }

    /** In each lane, copies as much as this holds, starting at the item that {@code index} names. */
    public final void pick(Reals index, V candidates) {
        circuit.selections()
                .pick(adjacent(rows()), rows(), index.offset, candidates.offset, candidates.step, candidates.size);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof View<?> own
                && offset == own.offset
                && step == own.step
                && size == own.size
                && depth == own.depth;
    }

    @Override
    public final int hashCode() {
        return 31 * offset + size;
    }
}
