package dflink.engine;

import dflink.stats.Counts;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Tally;
import dflink.stats.Totals;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Reads the tallies of the first release: a count, then each one's key and fixed fields. Three more words for each may
 * follow at the very end: the diverged trials, and the exponents of weighted bit and symbol errors.
 */
final class FirstReleaseTallies {
    private FirstReleaseTallies() {}

    static List<Map.Entry<String, Tally>> read(ByteBuffer in) {
        Map<String, ByteBuffer> fields = new LinkedHashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            fields.put(TallyCodec.text(in), ByteBuffer.wrap(TallyCodec.bytes(in, in.getInt())));
        }
        return fields.entrySet().stream()
                .map(own -> Map.entry(own.getKey(), tally(own.getValue(), in)))
                .toList();
    }

    private static Tally tally(ByteBuffer in, ByteBuffer end) {
        LongSupplier appended = () -> end.hasRemaining() ? end.getLong() : 0;
        Totals diverged = new Totals("diverged", (double) appended.getAsLong());
        long chunks = in.getLong();
        Counts counts = new Counts(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong());
        Moments bits = moments(in, appended.getAsLong());
        Moments symbols = moments(in, appended.getAsLong());
        double[] slots =
                TallyCodec.words(in).mapToDouble(Double::longBitsToDouble).toArray();
        Totals bursts =
                new Totals("bursts", TallyCodec.words(in).asDoubleStream().toArray());
        double frameErrors = in.getDouble();
        Totals rate = new Totals("rate", in.getDouble());
        ErrorSums errors = new ErrorSums(counts, bits, symbols, slots, frameErrors, in.getDouble(), in.getDouble());
        return new Tally(chunks, in.getDouble(), List.of(errors, bursts, rate, diverged));
    }

    private static Moments moments(ByteBuffer in, long exponent) {
        return new Moments(in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), in.getDouble(), exponent);
    }
}
