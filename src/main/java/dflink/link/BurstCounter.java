package dflink.link;

import static dflink.lanes.Lanes.LANES;

import dflink.lanes.Circuit;
import dflink.lanes.Decisions;
import java.util.Arrays;

/** Counts bursts by their number of symbol errors. An error joins a burst if it is within {@code reach} of the last. */
final class BurstCounter {
    /** The last count takes all longer bursts too. */
    private static final int MAX_LENGTH = 1000;

    private static final int PACKED = 30;

    private final Circuit circuit;
    private final int reach;
    private final int packed;
    private final int[] lastError;
    private final int[] length;
    private final int[] counts = new int[MAX_LENGTH + 1];

    /** Each lane has {@code tracks} sequences of symbols. */
    BurstCounter(Circuit circuit, int tracks, int reach) {
        this.circuit = circuit;
        this.reach = reach;
        packed = circuit.reserveRows(1);
        lastError = new int[tracks * LANES];
        length = new int[tracks * LANES];
    }

    /** For a short vector, whose errors are all one burst, from the sum of its error counts. */
    void addWhole(int sum, int streams) {
        if (streams < Long.BYTES) {
            // Short bursts are counted in the bytes of one register; counters in memory would wait on each other.
            long bytes = 0;
            float[] memory = circuit.memory();
            for (int lane = sum; lane < sum + LANES; lane++) {
                bytes += 1L << (Float.floatToRawIntBits(memory[lane]) >>> (Decisions.SYMBOL_SHIFT - 3));
            }
            for (int errors = 1; errors <= streams; errors++) {
                counts[errors] += (int) (bytes >>> (Byte.SIZE * errors)) & 0xFF;
            }
            return;
        }
        for (int lane = 0; lane < LANES; lane++) {
            counts[Math.min(MAX_LENGTH, circuit.getInt(sum, lane) >>> Decisions.SYMBOL_SHIFT)]++;
        }
    }

    /** Follows a track over error counts that are {@code next} apart, from position {@code first}. */
    void scan(int track, int errorCounts, int next, int first, int count) {
        for (int done = 0; done < count; done += PACKED) {
            circuit.decisions().packErrors(packed, errorCounts + done * next, next, Math.min(PACKED, count - done));
            for (int lane = 0, at = track * LANES; lane < LANES; lane++, at++) {
                for (int errors = circuit.getInt(packed, lane); errors != 0; errors &= errors - 1) {
                    int position = first + done + Integer.numberOfTrailingZeros(errors);
                    // All ones if the error starts a new burst. This branch would be a coin toss.
                    int fresh = (reach - (position - lastError[at])) >> 31;
                    counts[Math.min(MAX_LENGTH, length[at] & fresh)]++;
                    length[at] = (length[at] & ~fresh) + 1;
                    lastError[at] = position;
                }
            }
        }
    }

    /** Ends the bursts that are open. */
    void close() {
        for (int at = 0; at < length.length; at++) {
            counts[Math.min(MAX_LENGTH, length[at])]++;
            length[at] = 0;
        }
    }

    long[] take() {
        int longest = MAX_LENGTH;
        while (longest > 0 && counts[longest] == 0) {
            longest--;
        }
        long[] taken = new long[longest];
        Arrays.setAll(taken, i -> counts[i + 1]);
        Arrays.fill(counts, 0, longest + 1, 0);
        return taken;
    }
}
