package dflink.data;

import static dflink.data.Reads.assertSame;
import static dflink.data.Reads.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dflink.config.ArrayKind;
import dflink.config.BadInputException;
import dflink.config.Reading;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the cases, ~ ends a line and ^ is a tab. */
class TablesTest {
    private static Reading read(ArrayKind kind, String text, String keys) {
        return Reads.read(text.replace('~', '\n').replace('^', '\t').getBytes(UTF_8), keys == null ? "" : keys, kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-0.25\n3,0.125",
                "1,5;-0,25\r\n3;0,125\r\n",
                "1.5\t-0.25\n\n3\t0.125\n",
                "  1.5e+00  -2.5D-01\n  3   .125",
                "1,5 -0,25\n3 0,125",
                "\"1,5\",\"-0,25\"\n\"3\",\"0,125\"",
                "Measured in room 2 at 2.4 GHz\nExported,2024-05-01\ntx0,tx1\n1.5,-0.25\n,\n3,0.125",
                "4x4 channel\n1.5 \u22120.25\n3 0.125",
                ",0,1\n0,1.5,-0.25\n1,3.0,0.125",
                ",Unnamed: 0,0,1\n0,0,1.5,-0.25\n1,1,3.0,0.125",
                "rx,0,1\n0,1.5,-0.25\n1,3.0,0.125",
                "antenna,a,b\n1,1.5,-0.25\n2,3.0,0.125",
                "k,h1,h2\n1,1.5,-0.25\n2,3.0,0.125",
                ",tx0,tx1\nrx0,1.5,-0.25\nrx1,3,0.125",
                "rx0 1.5 -0.25\nrx1 3 0.125",
                "tx,rx0,rx1\n1,-0.25,0.125\n0,1.5,3",
                "     0      1\n0  1.5 -0.250\n1  3.0  0.125",
                "\"V1\" \"V2\"\n\"1\" 1.5 -0.25\n\"2\" 3 0.125",
                ",,\n,1.5,-0.25,\n,3,0.125,",
                "| a | b |\n|---|---|\n| 1.5 | -0.25 |\n| 3 | 0.125 |",
                "########\n# saved by NumPy\n########\n (1.5+0j) (-0.25+0j)\n (3+0j) (0.125-0j)",
                "0,1\n(1.5+0j),(-0.25+0j)\n(3+0j),(0.125+0j)",
                " (1.5,0.0) (-0.25,0.0)\n (3.0,0.0) (0.125,0.0)",
                "Re(h1),Im(h1),Re(h2),Im(h2)\n1.5,0,-0.25,0\n3,0,0.125,0",
                "col,row,value\n1,1,1.5\n1,2,3\n2,1,-0.25\n2,2,0.125",
                "% from MATLAB\nH = [1.5, ...\n -0.25\n 3 0.125];",
                "1.5 -0.25;\n3 0.125;",
                ",tx10,tx2\nrx1,0.125,3\nrx0,-0.25,1.5"
            })
    void matricesAsPeopleSaveThem(String text) {
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
            assertSame(
                    Reads.read(("\uFEFF" + text).getBytes(Charset.forName(encoding)), "", ArrayKind.CHANNEL)
                            .numbers(),
                    literal("[[1.5, -0.25], [3, 0.125]]", ArrayKind.CHANNEL),
                    text);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
LIST    | 0~-1.5~-3~-4.5                     |                | [0, -1.5, -3, -4.5]
LIST    | 0~-1,5~-3~-4,5                     |                | [0, -1.5, -3, -4.5]
LIST    | 0~-1.5~-6.2                        | header: false  | [0, -1.5, -6.2]
LIST    | 0~-1.5~-6.2                        | header: true   | [-1.5, -6.2]
LIST    | Power (dB)~0~-1.5~-6.2             |                | [0, -1.5, -6.2]
LIST    | 0~.5~.2                            |                | [0, 0.5, 0.2]
LIST    | 0,1,2                              |                | [0, 1, 2]
LIST    | 1,25~0,5                           | decimal: comma | [1.25, 0.5]
LIST    | ,0~0,0.9~1,0.4                     |                | [0.9, 0.4]
LIST    | 0 0.9~1 0.4~2 0.1                  | index: true    | [0.9, 0.4, 0.1]
LIST    | n,h~0,0.9~1,0.4                    |                | [0.9, 0.4]
LIST    | 1~~2~~3~~4                         |                | [1, 2, 3, 4]
LIST    | ####~# taps~####~1~2               |                | [1, 2]
LIST    | My taps~""~h~1~2                   |                | [1, 2]
LIST    | Taps of the cable~~1~2             |                | [1, 2]
LIST    | ~####~# taps~####~1~2              |                | [1, 2]
TAPS    | 0.8+j0.3~0.5                       |                | [0.8+0.3j, 0.5]
TAPS    | tap~1~2                            |                | [1, 2]
TAPS    | real,imag~0.8,0.1~0.3,-0.4         |                | [0.8+0.1j, 0.3-0.4j]
TAPS    | '# I Q~0.8 0.1~0.3 -0.4'           |                | [0.8+0.1j, 0.3-0.4j]
TAPS    | hIm,hRe~V,V~0.1,0.8~-0.4,0.3       |                | [0.8+0.1j, 0.3-0.4j]
TAPS    | tap,h~1,0.4~-1,0.1~0,0.9           |                | [0.1, 0.9, 0.4]
TAPS    | tap,rx0,rx1~0,1,2~1,3,4            |                | [[[1], [2]], [[3], [4]]]
TAPS    | 1,2~3,4.5                          | axes: [tap, rx] | [[[1], [2]], [[3], [4.5]]]
CHANNEL | 0,1~0.7,0.3                        | header: false  | [[0, 1], [0.7, 0.3]]
CHANNEL | 0,1~0.7,0.3~2,0.1                  |                | [[0, 1], [0.7, 0.3], [2, 0.1]]
CHANNEL | tx0,tx1~0,0.9~1,0.3                |                | [[0, 0.9], [1, 0.3]]
CHANNEL | 0,0.9~1,0.3                        | index: false   | [[0, 0.9], [1, 0.3]]
CHANNEL | 1,2~3,4                            |                | [[1, 2], [3, 4]]
CHANNEL | 100,200~300,400                    | decimal: point | [[100, 200], [300, 400]]
CHANNEL | 1,234;2~3;4,000                    | decimal: comma | [[1.234, 2], [3, 4]]
CHANNEL | 2.4,5.8~1,2~3,4                    | header: true   | [[1, 2], [3, 4]]
MATRIX  | tx,rx0,rx1~0,1,2~1,3,4             |                | [[1, 2], [3, 4]]
DRAWS   | draw,rx,tx0,tx1~7,0,1,2~7,1,3,4~9,0,5,6~9,1,7,8 | | [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]
DRAWS   | re,im~1,2~3,4                      | axes: [draw]   | [[[1+2j]], [[3+4j]]]
""")
    void theFileOrAKeyProvesTheReading(ArrayKind kind, String text, String keys, String expected) {
        assertSame(read(kind, text, keys).numbers(), literal(expected, kind), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
LIST    | 0~-1.5~-6.2                  |                | header: false
LIST    | 0~-3~-6                      |                | header: false
LIST    | 1,25~0,5                     |                | decimal: comma
LIST    | 1,5~2,5                      |                | decimal: comma
LIST    | 1~1,234~2                    |                | thousands
LIST    | 1,234.5~2,345.6              |                | thousands
LIST    | 1 234~2 345                  |                | thousands
LIST    | 1~1'234                      |                | thousands
LIST    | 1~~2~3                       |                | line 2 is empty
LIST    | 1~""~2                       |                | line 2 is empty
LIST    | h~~1~2                       |                | line 2 is empty
LIST    | ,0.4,0.1                     |                | cell 1 is empty
LIST    | h~""~1~2                      |                | line 2 is empty
LIST    | ########~1~2                 |                | narrow column
LIST    | 1~########~2                 |                | narrow column
LIST    | 1~#DIV/0!~2                  |                | #DIV/0!
LIST    | 0.85V~0.4                    |                | 0.85V
LIST    | O.5~0.4                      |                | O.5
LIST    | h = 1~0.4                    |                | header: true
LIST    | 01.05.2024~0.4               |                | 01.05.2024
LIST    | 1.0e-03 *~0.4~0.2            |                | line 1
LIST    | j2~0.4                       |                | header: false
LIST    | 0.8,0.1~0.3,0.2              |                | real,imag
LIST    | ,0~0,0.9~2,0.4               |                | index
LIST    | lag,r~-1,0.4~0,1~1,0.4       |                | starts at -1
TAPS    | tap,h~0,0.9~3,0.4            |                | from 0 to 3
TAPS    | tap0,0.9~tap3,0.4            |                | skip a tap
TAPS    | mag,phase~0.9,30~0.4,45      |                | angles
CHANNEL | 0,1~0.7,0.3                  |                | header: false
CHANNEL | 0,1~2,3~4,5                  |                | column numbers
CHANNEL | 1.5,2~3.5                    |                | line 2 has 1 cell
CHANNEL | 1,2~3                        |                | decimal: point
CHANNEL | 1,25+2i~3,5-1i               |                | decimal: comma
CHANNEL | 1.5,2,1~3.5,1                |                | same length
CHANNEL | 1.5,2~3,x4                   |                | line 2
CHANNEL | 1.5,oops~3,4                 |                | oops
CHANNEL | not measured,0.3~3,4         |                | not measured
CHANNEL | 1.5,nan~3,4                  |                | not a number
CHANNEL | 1.5,(0.25)~3,4               |                | (0.25)
CHANNEL | 1.5,,2~3,4,5                 |                | cell 2 is empty
CHANNEL | ,1~0.3,0.2                   |                | cell 1 is empty
CHANNEL | 1^~^2                        |                | empty
CHANNEL | a,b,c~1.5,2,~3,4,            |                | a column is empty
CHANNEL | ####,0.3~3,4                 |                | narrow column
CHANNEL | #### 0.3~3 4                 |                | narrow column
CHANNEL | "1,234",0.5~3,4              |                | thousands
CHANNEL | 1,234;2~3;4,000              |                | decimal: comma
CHANNEL | 1.234;0,5~3;4                |                | thousands
CHANNEL | 1,000,0.5~2,050,0.3          |                | thousands
CHANNEL | 0.5;1~3;4                    | decimal: comma | change that key
CHANNEL | 0.8 +0.3j~0.5 -0.2j          |                | one number or two
CHANNEL | 0,0.9,0.2~1,-0.3,1.1         |                | index: true
CHANNEL | 0,0,0.9~0,1,0.2~1,0,0.4~1,1,1.1 | header: false | long table
CHANNEL | ,,0~0,0,0.9~0,1,0.2~1,0,0.4~1,1,1.1 |         | index repeats
CHANNEL | index,variable,value~0,0,0.9~1,0,0.2~0,1,0.4~1,1,1.1 | | index repeats
CHANNEL | ,a,b,value~0,0,0,0.9~1,0,1,0.2~2,1,0,0.4~3,1,1,1.1 | | long table
CHANNEL | freq,h1,h2~2.4,1,2~2.5,3,4   |                | index: true
CHANNEL | h1,h2,snr~1,2,3~4,5,6        |                | snr
CHANNEL | a,real,imag~5,1,2~7,3,4      |                | no half of a pair
CHANNEL | rx0,1,2~rx1,3,4~Total,4,6    |                | sums up
CHANNEL | rx,tx,h~0,0,1~0,1,2~1,0,3    |                | no row for rx 1, tx 1
CHANNEL | rx,tx,h~0,0,1~0,0,2          |                | lines 2 and 3
CHANNEL | real,imag~1,2                | header: false  | has the names
CHANNEL | 1,2~3,4                      | variable: H    | holds one array
DRAWS   | 1.5,2~3,4                    |                | no stack
DRAWS   | draw,h11,h12,h21,h22~0,1,2,3,4~1,5,6,7,8 |    | axes
""")
    void ambiguousOrBrokenTablesNameTheCause(ArrayKind kind, String text, String keys, String cause) {
        assertThatThrownBy(() -> read(kind, text, keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void whatIsPassedOverIsSaid() {
        assertThat(read(ArrayKind.CHANNEL, "Room 2 at noon~rx,tx0,tx1~0,0.1,0.1~,,~1,0.1,0.1j", "")
                        .summary())
                .isEqualTo(
                        "f: 2 rx by 2 tx, complex, mean gain -20 dB; lines 1 to 2 are a heading; column 1 is an index; "
                                + "1 empty row passed over, from line 4");
        assertThat(read(ArrayKind.LIST, "~0.5~2", "").summary()).endsWith("1 empty row passed over, from line 1");
        assertThat(read(ArrayKind.MATRIX, ",1.5,2,~,3,4,", "").summary())
                .contains("empty first column", "empty last column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
CHANNEL ! [1 2~  3 4]                 ! [[1, 2], [3, 4]]
CHANNEL ! [1, 2~  3, 4]               ! [[1, 2], [3, 4]]
CHANNEL ! [1 2;~  3 4]                ! [[1, 2], [3, 4]]
CHANNEL ! [~  1 -2~  3 4~  ]          ! [[1, -2], [3, 4]]
CHANNEL ! "[1 2~  3 4]"               ! [[1, 2], [3, 4]]
CHANNEL ! >~  1 2~  3 4               ! [[1, 2], [3, 4]]
CHANNEL ! [1 2 ...~  3; 4 5 6]        ! [[1, 2, 3], [4, 5, 6]]
CHANNEL ! [[1 2~  3], [4 5 6]]        ! [[1, 2, 3], [4, 5, 6]]
TAPS    ! [1 2~  3 4]                 ! [1, 2, 3, 4]
LIST    ! [1, 2,~  3, 4]              ! [1, 2, 3, 4]
DRAWS   ! [[1 2~  3 4], [5 6; 7 8]]   ! [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]
""")
    void aMatlabMatrixKeepsItsLinesInACampaign(ArrayKind kind, String typed, String expected) {
        assertSame(literal("# \uD83D\uDCE1\n" + typed.replace('~', '\n'), kind), literal(expected, kind), typed);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"[1, 2,~  3, 4] | semicolon", "[1 2 3~  4] | ragged", "\"[1,,2; 3,4]\" | no number before"})
    void anUnclearMatlabMatrixIsRefused(String typed, String cause) {
        assertThatThrownBy(() -> literal(typed.replace('~', '\n'), ArrayKind.CHANNEL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
