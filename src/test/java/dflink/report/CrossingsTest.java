package dflink.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.results.Point;
import dflink.results.Results;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrossingsTest {
    @Test
    void anUnfinishedSearchClaimsNoMoreThanItsDistantProbesShow() {
        List<Map<String, Object>> rows = Stream.of(List.of(25.0, 1e-3), List.of(45.0, 1e-190))
                .map(probe -> Map.<String, Object>of(
                        "label",
                        "a",
                        "settings",
                        "{\"target\": {\"ber\": 1e-12}}",
                        "snr_db",
                        probe.get(0),
                        "ber",
                        probe.get(1),
                        "ber_low",
                        0.9 * probe.get(1),
                        "ber_high",
                        1.1 * probe.get(1),
                        "warnings",
                        List.of(Crossings.SEARCH + "is not finished")))
                .toList();
        Point answer = Crossings.atTargets(Results.of(List.copyOf(rows.get(0).keySet()), rows))
                .points()
                .get(0);
        assertThat(List.of(answer.number("snr_db_low"), answer.number("snr_db_high")))
                .containsExactly(25.0, 45.0);
    }

    /** A curve at 0, 10, 20 dB and so on, with intervals of a factor of 2. */
    private static Point at(double ber, double... values) {
        List<Map<String, Object>> rows = IntStream.range(0, values.length)
                .mapToObj(i -> Map.<String, Object>of(
                        "label",
                        "a",
                        "snr_db",
                        10.0 * i,
                        "ber",
                        values[i],
                        "ber_low",
                        values[i] / 2,
                        "ber_high",
                        Math.max(1e-7, 2 * values[i])))
                .toList();
        return Crossings.at(Results.of(List.of("label"), rows), ber).points().get(0);
    }

    @Test
    void theLogarithmIsInterpolated() {
        Point answer = at(1e-3, 1e-2, 1e-4);
        assertThat(answer.snrDb()).isCloseTo(5, within(1e-9));
        assertThat(answer.number("snr_db_high")).isCloseTo(5 + 5 * Math.log10(2), within(1e-9));
        assertThat(answer.get("reason")).isEmpty();
    }

    @Test
    void aMissingAnswerHasItsReason() {
        assertThat(at(1e-5, 1e-2, 1e-4).text("reason")).contains("still 1.00e-04 at 10 dB", "higher SNRs");
        assertThat(at(0.1, 1e-2, 1e-4).text("reason")).contains("already 1.00e-02 at 0 dB", "lower SNRs");
        assertThat(at(1e-5, 1e-2, 0).text("reason")).contains("no error was found at 10 dB");
        assertThat(at(1e-5, 1e-1, 1e-2, 9e-3).text("reason")).contains("floor");
    }
}
