package dflink.stats;

import java.util.Arrays;

/** A section whose numbers add one by one. A shorter list counts as ending in zeros, as a histogram does. */
@SuppressWarnings("ArrayRecordComponent")
public record Totals(String name, double... values) implements Section {
    @Override
    public Section plus(Section other) {
        return new Totals(name, add(values, ((Totals) other).values));
    }

    static double[] add(double[] first, double[] second) {
        double[] sums = Arrays.copyOf(first, Math.max(first.length, second.length));
        for (int i = 0; i < second.length; i++) {
            sums[i] += second[i];
        }
        return sums;
    }

    @Override
    public long[] toWords() {
        return Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray();
    }
}
