package dflink.link;

import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.results.Point;
import dflink.theory.errors.ErrorRates;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fer} is the share of trials with any error. */
class FrameErrorsTest {
    private static void assertFer(Point point, double expected) {
        assertThat(point.number("fer"))
                .isEqualTo((double) point.count("trial_errors") / point.count("trials"))
                .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / point.count("trials"))));
    }

    /** The chance that any of so many independent bits of QPSK errs. */
    private static double anyOf(int bits, double snr) {
        return -Math.expm1(bits * Math.log1p(-ErrorRates.q(Math.sqrt(snr))));
    }

    /** Up to its first error a zero-forcing DFE is the genie one, so propagation adds no trial in error. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel: awgn | 2 | 1",
                "channel: {type: matrix, h: [[1, 0], [0, 1j]], block: 5} | 20 | 0.5",
                "channel: {type: matrix, h: [[1]], block: 200} | 400 | 1",
                "channel: {type: isi, taps: [1, 0.8], block: 60}, receiver: zf-dfe | 120 | 1"
            })
    void meetsItsClosedFormOnAFixedChannel(String link, int bits, double gain) {
        assertFer(point(link + ", snr_db: 10, stop: {bits: 3e6}"), anyOf(bits, 10 * gain));
        assertThat(point(link + ", snr_db: 20, method: importance, stop: {precision: 0.05}")
                        .number("fer"))
                .isCloseTo(anyOf(bits, 100 * gain), withinPercentage(3));
    }

    @Test
    void averagesOverTheFadeOfABlock() {
        int steps = 100_000;
        double expected = IntStream.range(0, steps)
                .mapToDouble(i -> anyOf(40, -100 * Math.log((i + 0.5) / steps)))
                .average()
                .orElseThrow();
        String link = "snr_db: 20, channel: {type: rayleigh, block: 20}";
        assertFer(point(link + ", stop: {bits: 3e6}"), expected);
        assertThat(point(link + ", method: importance, stop: {precision: 0.02}").number("fer"))
                .isCloseTo(expected, withinPercentage(5));
    }
}
