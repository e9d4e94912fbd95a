package dflink.signal;

import static dflink.lanes.Lanes.ROW;

import dflink.lanes.Circuit;

/**
 * The values that a view had at each of many times, such as a stream's estimates over a codeword.
 *
 * @param rows of one time
 */
public record History(Circuit circuit, int offset, int rows) {
    /** For views of the size of {@code like}. */
    public static History reserve(View<?> like, int times) {
        int rows = (int) Math.min(Integer.MAX_VALUE, (long) like.rows() * times);
        return new History(like.circuit, like.circuit.reserveRows(rows), like.rows());
    }

    public void save(int time, View<?> value) {
        circuit.copy(offset + time * rows * ROW, value.adjacent(rows), rows);
    }

    public void load(int time, View<?> out) {
        circuit.copy(out.adjacent(rows), offset + time * rows * ROW, rows);
    }
}
