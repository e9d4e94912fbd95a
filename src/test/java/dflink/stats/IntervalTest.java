package dflink.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Runs;
import dflink.results.Point;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalTest {
    private static Interval ofIndependent(long trials, long errors) {
        return Interval.of(Moments.ofEqualTrials(trials, 1, (double) errors, (double) errors), trials, errors);
    }

    @Test
    void isClopperAndPearsonsForIndependentErrors() {
        Interval interval = ofIndependent(1_000_000, 10);
        assertThat(interval.low()).isCloseTo(4.795e-6, withinPercentage(1));
        assertThat(interval.high()).isCloseTo(18.39e-6, withinPercentage(1));
    }

    @Test
    void boundsAPointWithoutErrors() {
        assertThat(ofIndependent(1000, 0).low()).isZero();
        assertThat(ofIndependent(1000, 0).high()).isCloseTo(1 - Math.pow(0.025, 1e-3), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 6, channel: awgn, stop: {min_errors: 100}",
                "snr_db: 25, modulation: 16qam, channel: {type: rayleigh, block: 50}, stop: {bits: 1}",
                "snr_db: 32, channel: {type: rayleigh, tx: 2, rx: 2, block: 20}, receiver: zf, stop: {min_errors: 30}"
            })
    void holdsTheTruthOverFourHundredSeedsAndIsNoWiderThanItMust(String link) {
        List<Point> points = Runs.run(link + ", sweep: {seed: '1:1:400'}");
        double truth = points.get(0).number("ber_theory");
        long held = points.stream()
                .filter(point -> point.number("ber_low") <= truth && truth <= point.number("ber_high"))
                .count();
        double spread = Math.sqrt(points.stream()
                .mapToDouble(point -> Math.pow(point.ber() - truth, 2))
                .average()
                .orElseThrow());
        double width = points.stream()
                .mapToDouble(point -> point.number("ber_high") - point.number("ber_low"))
                .average()
                .orElseThrow();

        assertThat(held).isGreaterThanOrEqualTo(368);
        assertThat(width).isLessThan(1.35 * 2 * Interval.Z * spread);
    }
}
