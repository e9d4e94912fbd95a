package dflink.data;

import dflink.config.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/**
 * How a binary file holds one real number.
 *
 * @param kind as in NumPy: f for a float, i for a signed integer, and u or b for an unsigned one
 * @param size in bytes: 1, 2, 4 or 8
 */
record NumberType(char kind, int size, ByteOrder order) {
    /** The numbers at {@code offset}, {@code offset + step} and so on, counted from the buffer's position. */
    IntToDoubleFunction in(ByteBuffer buffer, int offset, int step) {
        ByteBuffer bytes = buffer.slice().order(order);
        return index -> at(bytes, offset + index * step);
    }

    private double at(ByteBuffer bytes, int position) {
        long bits = switch (size) {
            case 1 -> bytes.get(position);
            case 2 -> bytes.getShort(position);
            case 4 -> bytes.getInt(position);
            default -> bytes.getLong(position);
        };
        if (kind != 'f') {
            return kind != 'i' && bits < 0 ? bits + Math.scalb(1.0, 8 * size) : bits;
        }
        return size == 8
                ? Double.longBitsToDouble(bits)
                : size == 4 ? Float.intBitsToFloat((int) bits) : Numbers.fromHalfPrecision((short) bits);
    }
}
