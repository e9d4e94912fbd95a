package dflink.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dflink.Runs;
import dflink.config.Numbers;
import dflink.theory.errors.ErrorRates;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs meet the SINRs of {@code analyze}. At a low SNR a genie's error is close to Gaussian, so each stream's BER
 * measures its error variance.
 */
class PredictedSinrTest {
    private static final String DELAYED =
            "channel: {type: cdma, chips: 7, signatures: gold, powers_db: [0, 2, -1], delays: [0, 2.5, 4]}";
    private static final String BLOCKS = "channel: {type: isi, taps: [0.7, 0.8j, 0.3], block: 40}, transmitter: ";
    private static final String USERS =
            "channel: {type: multicast, users: [{type: matrix, h: [[2, 0.5], [0, 1.5]]}, {type: matrix, h: [[1.5, 0], [1j, 2]]}";

    static Stream<Arguments> links() {
        return Stream.of(
                Arguments.of(
                        "channel: {type: cdma, chips: 7, signatures: gold, powers_db: [0, 2, -1]}", ", order: power"),
                Arguments.of(DELAYED, ""),
                Arguments.of(DELAYED, ", structure: user-by-user"),
                Arguments.of(DELAYED, ", structure: causal, order: [2, 0, 1]"),
                Arguments.of(DELAYED, ", structure: causal, feedforward_taps: 3"),
                Arguments.of("channel: {type: isi, taps: proakis-b}", ", feedforward_taps: 5"),
                Arguments.of(BLOCKS + "{type: guard-period, size: 4}", ""),
                Arguments.of(BLOCKS + "{type: cyclic-prefix, size: 4}", ""),
                Arguments.of(BLOCKS + "{type: zero-padding, size: 4}", ""),
                Arguments.of(BLOCKS + "{type: vector-coding, size: 4}", ""),
                Arguments.of(BLOCKS + "{type: dmt, size: 4}", ""));
    }

    private static double ber(double sinr) {
        return ErrorRates.q(Math.sqrt(sinr));
    }

    @ParameterizedTest
    @MethodSource("links")
    void eachStreamErrsAsItsSinrSays(String link, String options) {
        String keys =
                link + ", snr_db: 0, stop: {bits: 1e6}, receiver: {type: mmse-dfe, feedback: genie" + options + "}";
        assertThat(Runs.point(keys).numbers("stream_ber"))
                .containsExactly(
                        Arrays.stream(Runs.sinr(keys))
                                .map(PredictedSinrTest::ber)
                                .toArray(),
                        within(0.004));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "]}, transmitter: jet",
                ", {type: matrix, h: [[1, 1], [-1.5, 2]]}]}, transmitter: {type: jet, uses: 4, covariance: white}"
            })
    void eachMulticastUserErrsAsItsSinrsSay(String rest) {
        String keys = USERS + rest + ", snr_db: 0, stop: {bits: 1e6}, receiver: {type: mmse-dfe, feedback: genie}";
        double[] expected = Runs.analyze(keys).getAsJsonArray("user_sinr_db").asList().stream()
                .mapToDouble(user -> Arrays.stream(Runs.numbers(user))
                        .map(db -> ber(Numbers.fromDecibels(db)))
                        .average()
                        .orElseThrow())
                .toArray();
        assertThat(Runs.point(keys).numbers("user_ber")).containsExactly(expected, within(0.004));
    }
}
