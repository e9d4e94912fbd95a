package dflink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dflink.config.BadInputException;
import dflink.config.Numbers;
import dflink.linalg.Matrix;
import dflink.results.Point;
import dflink.results.Results;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Short forms for tests. A campaign is the inside of a YAML flow mapping. */
public final class Runs {
    private Runs() {}

    public static Campaign campaign(String keys) {
        return Campaign.parse("{" + keys + "}");
    }

    public static List<Point> run(String keys) {
        return new Simulator().run(campaign(keys)).points();
    }

    public static Results results(String keys) {
        return new Simulator().run(campaign(keys));
    }

    /** The share of points whose interval of a column holds the true value. */
    public static double coverage(List<Point> points, String column, double truth) {
        return (double) points.stream()
                        .filter(point ->
                                point.number(column + "_low") <= truth && truth <= point.number(column + "_high"))
                        .count()
                / points.size();
    }

    /** The SNR in decibels at which a falling function of it has a value, by bisection. */
    public static double solve(DoubleUnaryOperator ofDecibels, double value) {
        double low = -100;
        double high = 200;
        while (high - low > 1e-9) {
            double middle = (low + high) / 2;
            if (ofDecibels.applyAsDouble(middle) > value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Of BPSK with maximum-ratio combining of equal Rayleigh branches, each with this Eb/N0 (Proakis). */
    public static double diversityBer(int branches, double ebn0) {
        double root = Math.sqrt(ebn0 / (1 + ebn0));
        double wrong = 0.5 / (1 + ebn0) / (1 + root);
        double sum = 0;
        double term = 1;
        for (int k = 0; k < branches; k++) {
            sum += term;
            term *= (1 - wrong) * (branches + k) / (k + 1);
        }
        return Math.pow(wrong, branches) * sum;
    }

    public static Point point(String keys) {
        List<Point> points = run(keys);
        assertThat(points).hasSize(1);
        return points.get(0);
    }

    public static JsonObject analyze(String keys) {
        return JsonParser.parseString(campaign(keys).analyze())
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
    }

    public static double analyze(String keys, String field) {
        return analyze(keys).get(field).getAsDouble();
    }

    public static double[] numbers(JsonElement list) {
        return list.getAsJsonArray().asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    public static double[] sinr(String keys) {
        return Arrays.stream(numbers(analyze(keys).get("sinr_db")))
                .map(Numbers::fromDecibels)
                .toArray();
    }

    public static Matrix matrix(JsonElement rows) {
        List<JsonElement> all = rows.getAsJsonArray().asList();
        return Matrix.of(
                all.size(),
                all.get(0).getAsJsonArray().size(),
                (i, j) -> Numbers.complex(all.get(i).getAsJsonArray().get(j).getAsString())
                        .orElseThrow());
    }

    /** All that must not depend on threads, kernels or interruptions. */
    public static List<List<Object>> counts(List<Point> points) {
        return points.stream()
                .map(point -> Stream.of(
                                "snr_db",
                                "trials",
                                "trial_errors",
                                "symbol_errors",
                                "bits",
                                "bit_errors",
                                "ber",
                                "ber_high",
                                "burst_lengths",
                                "stop_reason")
                        .map(column -> point.get(column).orElse("null"))
                        .toList())
                .toList();
    }

    public static AbstractThrowableAssert<?, ? extends Throwable> assertRefused(String keys) {
        return assertThatThrownBy(() -> campaign(keys).check()).isInstanceOf(BadInputException.class);
    }

    /** Within four standard errors, of an estimate that is close enough to mean something. */
    public static void assertBer(Point point, double expected) {
        assertThat(point.number("ber_stderr")).as("precision of %s", point).isLessThan(0.15 * expected);
        assertThat(point.ber()).as("%s", point).isCloseTo(expected, within(4 * point.number("ber_stderr")));
    }

    public static void assertSameBer(Point a, Point b) {
        double error = Math.hypot(a.number("ber_stderr"), b.number("ber_stderr"));
        assertThat(error).as("precision of %s and %s", a, b).isLessThan(0.15 * a.ber());
        assertThat(a.ber()).as("%s against %s", a, b).isCloseTo(b.ber(), within(4 * error));
    }
}
