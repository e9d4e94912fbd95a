package dflink.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dflink.Campaign;
import dflink.Matrices;
import dflink.data.DataFiles;
import dflink.linalg.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadersTest {
    private static final Matrix CLEAN = Matrix.real(new double[][] {{1.5, -0.25}, {3, 0.125}});
    private static final String CAMPAIGN =
            "snr_db: 0:5:10\nchannel:\n  type: matrix\n  h: [[1, 0.3-0.2j], [0, 2]]\ncurves:\n  - {label: a, receiver: {type: zf-dfe, order: [1, 0]}}\n  - modulation: 16qam\nsweep: {seed: [1, 2]}\nstop: {bits: 1e4}\n";

    @TempDir
    Path folder;

    private Matrix read(String name, byte[] bytes) throws IOException {
        Files.write(folder.resolve(name), bytes);
        return ValueTypes.MATRIX.read(
                Yaml.parse("{file: " + name + "}", new Place("test", 0, ""), new DataFiles(folder)::resolve));
    }

    private static byte[] npy(String type, boolean fortran, double... values) {
        String header =
                "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': (2, 2), }\n";
        ByteBuffer out = ByteBuffer.allocate(400)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\u0001\0".getBytes(ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(ISO_8859_1))
                .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            if (type.matches(".(f4|c8)")) {
                out.putFloat((float) value);
            } else {
                out.putDouble(value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-0.25\n3,0.125",
                "1,5;-0,25\r\n3;0,125\r\n",
                "1.5\t-0.25\n\n3\t0.125\n",
                "  1.5e+00  -2.5e-01\n  3   .125",
                "\"1,5\",\"-0,25\"\n\"3\",\"0,125\"",
                "Measured in room 2\ntx0,tx1\n1.5,-0.25\n,\n3,0.125",
                ",0,1\n0,1.5,-0.25\n1,3.0,0.125",
                "# saved by NumPy\n (1.5+0j) (-0.25+0j)\n (3+0j) (0.125-0j)"
            })
    void tablesAsPeopleSaveThem(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            Matrices.assertClose(read("h.csv", ("\uFEFF" + text).getBytes(encoding)), CLEAN, 1e-15);
        }
    }

    @Test
    void npyInEitherOrderAndPrecision() throws IOException {
        Matrices.assertClose(read("h.npy", npy("<f8", false, 1.5, -0.25, 3, 0.125)), CLEAN, 1e-15);
        Matrices.assertClose(read("h.npy", npy(">f4", true, 1.5, 3, -0.25, 0.125)), CLEAN, 1e-15);
        Matrices.assertClose(read("h.npy", npy("<c8", true, 1.5, 0, 3, 0, -0.25, 0, 0.125, 0)), CLEAN, 1e-15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,25/0,5 | decimals",
                "0,1/2,3/4,5 | column numbers",
                "1.5,2/3.5 | line 1",
                "1.5;2/3.5 | line 1",
                "1.5,2,1/3.5,1 | same length",
                "1.5,2/3,x4 | line 2",
                "1.5,nan/3,4 | not a number",
                "1.5,(0.25)/3,4 | (0.25)"
            })
    void ambiguousOrBrokenTablesNameTheCause(String rows, String cause) {
        assertThatThrownBy(() -> read("h.csv", rows.replace('/', '\n').getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "0.8+j0.3, 0.8, 0.3",
        "0.8 - i*0.3, 0.8, -0.3",
        "-j2, 0, -2",
        "(1-j1e-2), 1, -0.01",
        "\u20130.25, -0.25, 0",
        "1e\u22123\u20122j, 0.001, -2",
        "1.5D-03, 0.0015, 0",
        "2.d1+1d0j, 20, 1"
    })
    void numbersAsEngineersAndTypesettersWriteThem(String text, double re, double im) {
        assertThat(Numbers.complex(text)).contains(new Complex(re, im));
    }

    @ParameterizedTest
    @ValueSource(strings = {"j2j", "1j2", "0\u201310", "\u2013", "3d", "(0.25)"})
    void nearNumbersAreNone(String text) {
        assertThat(Numbers.complex(text)).isEmpty();
    }

    @Test
    void numbersReadBackExactly() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            Complex z =
                    new Complex(Math.scalb(random.nextGaussian(), random.nextInt(400) - 200), random.nextGaussian());
            assertThat(Numbers.complex(Numbers.format(z))).contains(z);
        }
    }

    private static byte[] damaged(byte[] sound, Random random) {
        StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
        String marks = "[]{}:,;-+.e0919j \n\t\"'&*!|#%\0\u00ff";
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(3),
                    String.valueOf(marks.charAt(random.nextInt(marks.length()))).repeat(random.nextInt(3)));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yaml", "csv", "npy", "number"})
    void damagedInputGivesAResultOrAMessage(String kind) {
        Random random = new Random(7);
        int refused = 0;
        for (int i = 0; i < 1500; i++) {
            byte[] bytes = damaged(
                    switch (kind) {
                        case "yaml" -> CAMPAIGN.getBytes(UTF_8);
                        case "npy" -> npy("<f8", true, 1, 2, 3, 4);
                        case "csv" -> "title\n,a,b\n0,\"1.5\",-0.25j\n1,3e2,0.125\n".getBytes(UTF_8);
                        default -> "(-1_000.5e-3 + 0.25j)".getBytes(UTF_8);
                    },
                    random);
            Throwable fault = catchThrowable(() -> {
                switch (kind) {
                    case "yaml" ->
                        Campaign.load(Files.write(folder.resolve("c.yaml"), bytes))
                                .check();
                    case "number" ->
                        Tensors.read(
                                new Node.Text(new Place("test", 1, "h"), new String(bytes, UTF_8)), ArrayKind.MATRIX);
                    default -> read("h." + kind, bytes);
                }
            });
            if (fault != null) {
                assertThat(fault)
                        .as(new String(bytes, UTF_8))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageNotContaining("Exception");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1490);
    }
}
