package dflink;

import static dflink.Runs.campaign;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dflink.config.BadInputException;
import dflink.linalg.Hermitian;
import dflink.linalg.Matrix;
import dflink.plugin.ChannelDraw;
import dflink.plugin.Detector;
import dflink.plugin.ReceiverPlugin;
import dflink.results.Point;
import dflink.results.Results;
import examples.KBest;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginTest {
    private static final String LINK =
            "snr_db: 12, stop: {bits: 6e4}, channel: {type: rayleigh, tx: 2, rx: 3, rx_correlation: 0.5}, modulation: {per_stream: [16qam, 8psk]}, ";

    /** The unbiased MMSE receiver by the textbook formula, (H^H H + N0 I)^-1 H^H. */
    public static final class TextbookMmse implements ReceiverPlugin {
        @Override
        public String name() {
            return "textbook";
        }

        @Override
        public Detector prepare(ChannelDraw draw) {
            Matrix h = Matrix.of(draw.rows(), draw.streams(), draw::gain);
            Matrix filter = Hermitian.of(
                            h.gram().plus(Matrix.identity(draw.streams()).times(draw.noiseVariance())))
                    .power(-1)
                    .times(h.adjoint());
            Matrix gains = filter.times(h);
            return y -> {
                Matrix z = filter.times(Matrix.of(y.length, 1, (i, j) -> y[i]));
                return IntStream.range(0, draw.streams())
                        .map(k -> nearest(draw.constellation(k), z.get(k, 0).divide(gains.get(k, k))))
                        .toArray();
            };
        }

        private static int nearest(List<Complex> points, Complex z) {
            return points.indexOf(Collections.min(
                    points,
                    Comparator.comparingDouble(point -> point.subtract(z).norm())));
        }
    }

    /** Fails where the noise is weak. */
    public static final class Faulty implements ReceiverPlugin {
        private String fault;

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public Map<String, String> options() {
            return Map.of("fault", "throw");
        }

        @Override
        public void configure(Map<String, String> values) {
            fault = values.get("fault");
        }

        @Override
        public Detector prepare(ChannelDraw draw) {
            return y -> switch (draw.noiseVariance() > 0.5 ? "none" : fault) {
                case "throw" -> throw new ArithmeticException("no pivot");
                case "range" -> new int[] {4};
                case "length" -> new int[2];
                case "nothing" -> null;
                default -> new int[1];
            };
        }
    }

    @Test
    void aCopyOfMmseGivesItsCounts() {
        List<Point> points = new Simulator()
                .run(campaign(LINK + "curves: [{receiver: mmse}, {receiver: textbook}]")
                        .withPlugin(TextbookMmse.class))
                .points();
        assertThat(points.get(1).count("bit_errors"))
                .isGreaterThan(1000)
                .isCloseTo(points.get(0).count("bit_errors"), within(2L));
    }

    @Test
    void kBestSpansDecisionFeedbackToMaximumLikelihood() {
        List<Long> errors = new Simulator()
                        .run(campaign(
                                        LINK
                                                + "curves: [{receiver: zf-dfe}, {receiver: {type: k-best, k: 1}}, {receiver: ml}, {receiver: {type: k-best, k: 16}}]")
                                .withPlugin(KBest.class))
                        .points()
                        .stream()
                        .map(point -> point.count("bit_errors"))
                        .toList();
        assertThat(errors.get(1)).isCloseTo(errors.get(0), within(2L));
        assertThat(errors.get(3)).isCloseTo(errors.get(2), within(2L)).isLessThan(errors.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"throw", "range", "length", "nothing"})
    void aFaultEndsTheRunAndKeepsFinishedPoints(String fault, @TempDir Path folder) {
        Campaign campaign = campaign(
                        "name: f, curves: [{snr_db: 0, seed: 1}, {snr_db: 10, seed: 2}], stop: {bits: 1}, channel: awgn, receiver: {type: faulty, fault: "
                                + fault + "}")
                .withPlugin(Faulty.class);
        assertThatThrownBy(() -> new Simulator().threads(1).output(folder).run(campaign))
                .hasMessageContainingAll("faulty", "trial");
        assertThat(Results.read(folder.resolve("f.parquet")).points())
                .extracting(point -> point.text("stop_reason"))
                .containsExactly("max_bits", "interrupted");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel: awgn, receiver: {type: k-best, k: 0} | from 1 to 9999",
                "channel: awgn, receiver: {type: k-best, kk: 1} | 'k'",
                "channel: {type: isi, taps: [1, 0.5]}, receiver: k-best | block transmitter"
            })
    void refusesBeforeTheRun(String keys, String reason) {
        assertThatThrownBy(() ->
                        campaign("snr_db: 3, " + keys).withPlugin(KBest.class).check())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason.replace("'", ""));
    }
}
