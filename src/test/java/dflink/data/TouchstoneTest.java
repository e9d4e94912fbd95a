package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dflink.config.BadInputException;
import dflink.config.Network;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TouchstoneTest {
    private static final String V2 = "[Version] 2.0\n# GHz RI\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n";
    private static final String RECORD = " 0.1 0 0.2 0 0.3 0 0.4 0\n";

    private static Network read(String name, String text) {
        return Touchstone.read(name, text.getBytes(ISO_8859_1));
    }

    /** Each has, at 1 and 2 GHz, S11 = 0.1, S21 = -j, S12 = 0.01 and S22 = -0.1. */
    static Stream<String> twoPorts() {
        String ma = " 0.1 0 1 -90 0.01 0 0.1 180";
        return Stream.of(
                "#\n1" + ma + "\n2" + ma,
                "\u00ef\u00bb\u00bf! caf\u00e9\r\n  # r 50 ma s hz ! options\r\n1e9" + ma + " ! one\r\n\t2.0E+09" + ma
                        + "\r\n",
                "# kHz S DB R 50\r1000000 -20 0 0 270 -40 0 -20 -180\r# Hz RI\r2000000 -20 0 0 -90 -40 360 -20 180\r",
                "# MHz RI\n1000 .1 0 0\n-1 +0.01\n! Port Impedance 3 0 4 0\n0 -.1 0 2000\n0.1 0 0. -1 1e-2 0 -0.1 0\n",
                "# GHz S MA R 50 50\n1" + ma + "\n2" + ma + "\n! noise\n1 0.7 0.6 69 0.4\n3 2.7 0.4 -33 0.4\n",
                "[Version] 2.1\n#\n[number  of PORTS] 2\n[Two-Port Data Order] 21_12\n[Number of Frequencies] 2\n[Number of Noise Frequencies] 1\n[Network Data]\n1"
                        + ma + "\n2" + ma + "\n[Noise Data]\n1 0.7 0.6 69 19\n[End]\n",
                """
                [Version] 2.0
                # RI R 75
                [Number of Ports] 2
                [Begin Information]
                [Anything] 3 # y
                [End Information]
                [Reference] 50
                50
                [Two-Port Data Order] 12_21
                [Network Data]
                1 0.1 0 0.01 0 0 -1 -0.1 0
                2 0.1 0 0.01 0 0 -1 -0.1 0
                """);
    }

    @ParameterizedTest
    @MethodSource("twoPorts")
    void everyFormOfATwoPortGivesTheSameNetwork(String text) {
        Network network = read(text.contains("[Version]") ? "x.ts" : "X.S2P", text);
        assertThat(network.hertz()).containsExactly(1e9, 2e9);
        assertThat(network.references()).containsExactly(50, 50);
        assertThat(network.parameters())
                .containsExactly(
                        new double[] {.1, 0, .01, 0, 0, -1, -.1, 0, .1, 0, .01, 0, 0, -1, -.1, 0}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"4, ''", "4, Full", "4, Lower", "4, Upper", "3, ''", "2, Lower"})
    void largerMatricesComeByRowsAndATriangleIsMirrored(int ports, String format) {
        boolean triangle = format.equals("Lower") || format.equals("Upper");
        IntBinaryOperator value =
                (to, from) -> triangle ? 10 * Math.max(to, from) + Math.min(to, from) : 10 * to + from;
        StringBuilder text = new StringBuilder(
                format.isEmpty()
                        ? "# RI\n0"
                        : "[Version] 2.0\n# RI\n[Number of Ports] " + ports + "\n[Matrix Format] " + format
                                + "\n[Network Data]\n0");
        for (int to = 1; to <= ports; to++) {
            for (int from = format.equals("Upper") ? to : 1; from <= (format.equals("Lower") ? to : ports); from++) {
                text.append(" 0 ").append(value.applyAsInt(to, from)).append(from == 3 ? "\n" : "");
            }
        }
        Network network = read("x.s" + ports + "p", text.toString());
        for (int at = 0; at < ports * ports; at++) {
            assertThat(network.s(0, 1 + at / ports, 1 + at % ports).getImaginary())
                    .isEqualTo(value.applyAsInt(1 + at / ports, 1 + at % ports));
        }
    }

    @Test
    void noGainAtAllMayBeMinusInfinityDecibels() {
        assertThat(read("x.s1p", "# DB\n1 -inf 0").s(0, 1, 1).norm()).isZero();
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of(
                        "x.s2p", "#\n1" + RECORD + "2 0.1 0 0.2", "line 3: the data ends after 4 of the 9 numbers"),
                Arguments.of(
                        "x.ts",
                        V2 + "[Number of Frequencies] 3\n[Network Data]\n1" + RECORD,
                        "line 7: [Number of Frequencies] is 3, but the data has 1, so the file is cut short"),
                Arguments.of("x.ts", V2, "line 4: the file ends before any data"),
                Arguments.of("x.s2p", "", "line 1: the file ends before any data"),
                Arguments.of(
                        "x.s2p",
                        "#\n2" + RECORD + "1" + RECORD,
                        "line 3: the frequencies must rise, but 1 GHz follows 2 GHz"),
                Arguments.of(
                        "x.s2p", "#\n2" + RECORD + "2 0.1 0 0.2 0\n0.3 0 0.4 0", "line 3: the frequencies must rise"),
                Arguments.of(
                        "x.ts",
                        V2 + "[Network Data]\n2" + RECORD + "1 0.7 0.6 69 0.4",
                        "line 7: the frequencies must rise"),
                Arguments.of("x.s1p", "#\n-1 0 0", "line 2: a frequency must be from 0"),
                Arguments.of("x.s2p", "!\n# kHz H MA R 1\n2" + RECORD, "line 2: it holds H-parameters"),
                Arguments.of("x.s2p", "# z\n2" + RECORD, "line 1: it holds Z-parameters"),
                Arguments.of("x.ts", V2 + "[Mixed-Mode Order] D1,2 C1,2", "line 5: it holds mixed-mode parameters"),
                Arguments.of(
                        "x.ts",
                        "[Version] 2.0\n#\n[Number of Ports] 2\n[Network Data]",
                        "line 4: a 2-port must say whether S21 or S12 comes first"),
                Arguments.of(
                        "x.ts",
                        V2 + "[Reference] 50\n[Network Data]",
                        "line 5 gives 1 reference impedance for 2 ports"),
                Arguments.of("x.ts", "[Version] 3.0", "line 1: [version] is '3.0'"),
                Arguments.of(
                        "x.ts",
                        "[Version] 2.0\n[Number of Ports] 99999999999",
                        "line 2: [number of ports] is '99999999999', and must be from 1 to the limit of 32"),
                Arguments.of("x.s999p", "#\n1 0 0", "line 2: its name gives it 999 ports, and the limit is 32"),
                Arguments.of(
                        "x.s1p",
                        "# Hz\n"
                                + IntStream.rangeClosed(0, 100_000)
                                        .mapToObj(f -> f + " 0 0\n")
                                        .collect(Collectors.joining()),
                        "line 100002: it passes the limit of 100000 frequencies"),
                Arguments.of("x.s2p", " ".repeat((32 << 20) + 1), "larger than the limit of 32 MB"),
                Arguments.of("x.txt", "#\n1" + RECORD, "end that in .s2p or .s4p"),
                Arguments.of("x.s2p", "1" + RECORD, "line 1: no option line"),
                Arguments.of("x.s2p", "# THz", "line 1: 'thz' is no Touchstone option"),
                Arguments.of("x.s1p", "#\n1 0,5 0", "line 2: expected a number, but found '0,5'; use decimal points"),
                Arguments.of("x.s1p", "#\n1 NaN 0", "line 2: expected a number"),
                Arguments.of("x.s1p", "# DB\n1 9999 0", "line 2: a parameter is larger than 1e6"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("refusals")
    void aBadFileIsRefusedWithItsLineAndTheCause(String name, String text, String message) {
        assertThatThrownBy(() -> read(name, text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
