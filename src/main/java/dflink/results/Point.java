package dflink.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One row of a result file: one curve at one SNR. Columns are named as in the file. */
public final class Point {
    private final Map<String, Object> values;

    Point(Map<String, Object> values) {
        this.values = Map.copyOf(values);
    }

    /** A column's Long, Double, Boolean, String or List of those; empty where it is null. */
    public Optional<Object> get(String column) {
        return Optional.ofNullable(values.get(column));
    }

    /** A column's number, or NaN where it is null. */
    public double number(String column) {
        return values.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** A count such as {@code bits} or {@code bit_errors}, exactly; 0 where it is null. */
    public long count(String column) {
        return values.get(column) instanceof Number number ? number.longValue() : 0;
    }

    /** A column's text; empty where it is null. */
    public String text(String column) {
        return values.getOrDefault(column, "").toString();
    }

    /** A list of numbers such as {@code stream_ber}, with NaN for its nulls; empty where it is null. */
    public double[] numbers(String column) {
        return list(column)
                .mapToDouble(item -> item instanceof Number number ? number.doubleValue() : Double.NaN)
                .toArray();
    }

    private Stream<?> list(String column) {
        return values.get(column) instanceof List<?> list ? list.stream() : Stream.empty();
    }

    /** The curve's label. */
    public String label() {
        return text("label");
    }

    /** The SNR in decibels. */
    public double snrDb() {
        return number("snr_db");
    }

    /** The estimated bit error rate; its 95 % interval is {@code ber_low} to {@code ber_high}. */
    public double ber() {
        return number("ber");
    }

    /** Reasons to distrust the point. */
    public List<String> warnings() {
        return list("warnings").map(String::valueOf).toList();
    }

    @Override
    public String toString() {
        return label() + " at " + snrDb() + " dB: BER " + ber();
    }
}
