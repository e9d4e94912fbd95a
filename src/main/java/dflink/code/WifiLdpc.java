package dflink.code;

import static java.util.Objects.requireNonNull;

import dflink.config.Option;
import dflink.config.Options;
import dflink.config.Part;
import dflink.config.ValueType;
import dflink.config.ValueTypes;
import dflink.linalg.Ranks;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The twelve LDPC codes of IEEE 802.11n, whole: without the shortening, puncturing and repetition of a packet. */
public final class WifiLdpc {
    private static final int BLOCK_COLUMNS = 24;
    private static final List<Integer> LENGTHS = List.of(648, 1296, 1944);
    private static final Map<String, Integer> BLOCK_ROWS = Map.of("1/2", 12, "2/3", 8, "3/4", 6, "5/6", 4);

    private static final ValueType<Integer> LENGTH = ValueTypes.integer(0, Integer.MAX_VALUE)
            .where(
                    LENGTHS::contains,
                    "802.11n has codewords of 648, 1296 and 1944 bits; choose one, or use nr-ldpc for any length");
    private static final Option<Integer> N = new Option<>(
            "n",
            new ValueType<>("648, 1296 or 1944", LENGTH.schema(), LENGTH.reader(), LENGTH.writer()),
            "bits per codeword");
    private static final Option<String> RATE =
            new Option<>("rate", ValueTypes.choice("1/2", "2/3", "3/4", "5/6"), "1/2", "of the code");

    public static final Part<Coding> PART = Ldpc.part(
            "wifi-ldpc", "An LDPC code of IEEE 802.11n.", List.of(N, RATE), BitMapping.Keys.WIFI, WifiLdpc::read);

    private WifiLdpc() {}

    private static Ldpc read(Options options) {
        int n = options.get(N);
        int rows = requireNonNull(BLOCK_ROWS.get(options.get(RATE)));
        List<int[]> shifts = ParityChecks.table("wifi.txt").stream()
                .filter(line -> line[0] == n && line[1] == rows)
                .toList();
        List<ParityChecks.Circulant> blocks = IntStream.range(0, rows * BLOCK_COLUMNS)
                .mapToObj(i -> new ParityChecks.Circulant(
                        i / BLOCK_COLUMNS, i % BLOCK_COLUMNS, shifts.get(i / BLOCK_COLUMNS)[2 + i % BLOCK_COLUMNS]))
                .filter(block -> block.shift() >= 0)
                .toList();
        ParityChecks checks = ParityChecks.lifted(blocks, n / BLOCK_COLUMNS);
        return new Ldpc(
                checks,
                Echelon.of(checks).orElseThrow(),
                Ranks.natural(n),
                options,
                BitMapping.Keys.WIFI,
                () -> LENGTHS.stream().map(length -> new Code.Size(N.name(), length, length)));
    }
}
