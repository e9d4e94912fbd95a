package dflink.stats;

import java.nio.LongBuffer;
import java.util.Arrays;

/** What one monitor has summed over some chunks. Sections of one name add. */
public sealed interface Section permits ErrorSums, Totals {
    /** It is stored in result files, so it never changes. */
    String name();

    Section plus(Section other);

    /** Its numbers, bit for bit. */
    long[] toWords();

    static Section fromWords(String name, long[] words) {
        return name.equals(ErrorSums.NAME)
                ? ErrorSums.read(LongBuffer.wrap(words))
                : new Totals(
                        name,
                        Arrays.stream(words)
                                .mapToDouble(Double::longBitsToDouble)
                                .toArray());
    }
}
