package dflink.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Memory outside Java's heap, which NumPy reads and writes in place. One thread owns it. */
public final class SharedBuffer {
    private ByteBuffer bytes = ByteBuffer.allocateDirect(0);

    /** The memory, with room for this many doubles. */
    public ByteBuffer room(int count) {
        int needed = Math.multiplyExact(Double.BYTES, Math.max(1, count));
        if (bytes.capacity() < needed) {
            bytes = ByteBuffer.allocateDirect(needed).order(ByteOrder.nativeOrder());
        }
        return bytes;
    }

    /** The memory, with an array's values at its start. */
    public ByteBuffer holding(Call.Array array) {
        room(array.values().length).asDoubleBuffer().put(array.values());
        return bytes;
    }

    /** The array that Python has written into it. */
    public Call.Array take(int count, int... shape) {
        double[] values = new double[count];
        bytes.asDoubleBuffer().get(values);
        return new Call.Array(values, shape);
    }
}
