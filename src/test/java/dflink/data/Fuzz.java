package dflink.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.config.ArrayKind;
import dflink.config.BadInputException;
import dflink.config.Json;
import dflink.config.Node;
import dflink.config.Place;
import dflink.config.Tensors;
import dflink.config.ValueTypes;
import dflink.config.Yaml;
import dflink.engine.Chunks;
import dflink.link.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;

/**
 * The parsers that dflink wrote itself, each as a function of bytes that may refuse them but must not fail otherwise.
 * {@code FuzzTest} gives them seeded damage, and {@code src/fuzz/run} gives them to Jazzer.
 */
public enum Fuzz {
    TABLE(
            "title\n,a,b\n0,\"1.5\",-0.25j\n1,3e2,0.125\n",
            "# draw rx tx re im\n0 0 0 1,5 2\n1 0 0 3 4\n",
            "rx;tx0;tx1\n1;0,5;2\n2;3;4\n",
            "H = [1 2 ...\n 3; 4, 5, 6];") {
        @Override
        void parse(byte[] bytes) {
            List<String> keys = List.of(
                    "header: true", "header: false, index: true", "index: false, decimal: comma", "axes: [tx, rx]");
            mayRefuse(() -> readAsEveryKind(bytes, keys.get(bytes.length % keys.size())));
            readAsEveryKind(bytes, "");
        }
    },

    OCTAVE(
            "# name: H\n# type: complex matrix\n# ndims: 3\n 1 2 2\n (1,2)\n (3,4)\n (5,6)\n (7,8)\n",
            "# name: s\n# type: scalar struct\n# length: 2\n# name: c\n# type: cell\n# rows: 0\n# columns: 0\n# name: H\n# type: diagonal matrix\n# rows: 2\n# columns: 2\n1\n2\n",
            "# name: H\n# type: matrix\n# rows: 2\n# columns: 2\n 1 2\n 3 4\n") {
        @Override
        void parse(byte[] bytes) {
            readAsEveryKind(bytes, "");
        }
    },

    NPY(
            new String(new Writers(List.of(2, 2), index -> Complex.ONE).npy(false, false, true), ISO_8859_1),
            new String(new Writers(List.of(2, 1, 3, 2), index -> Complex.I).npy(true, true, false), ISO_8859_1)) {
        @Override
        void parse(byte[] bytes) {
            mayRefuse(() -> readAsEveryKind(bytes, "axes: [rx, draw, tx]"));
            readAsEveryKind(bytes, "");
        }
    },

    ALIST("4 2\n2 3\n1 2 2 1\n3 3\n1 0\n1 2\n1 2\n2 0\n1 2 3\n2 3 4\n", "# unpadded\n3 1 1 2 1 0 1 2 1 1 3 1") {
        @Override
        void parse(byte[] bytes) {
            Node code = Yaml.parse(
                    "{type: ldpc, matrix: {file: h.alist}}",
                    new Place("test", 1, "code"),
                    mapping -> DataFiles.namesFile(mapping)
                            ? new Node.Data(mapping, new DataFile(bytes, Optional.empty()))
                            : mapping);
            Catalogue.BUILT_IN.codes().read(code);
        }
    },

    /** As far as the taps, since a file's frequencies set the work of finding those. */
    TOUCHSTONE(
            "! line\n# MHz S DB R 50\n0 -30 0 -1 0 -1 0 -30 0\n1 -30 5 -1 -9\n -1 -9 -30 5\n2 -30 9 -2 -18 -2 -18 -30 9\n900 -9 0 -20 7 -20 7 -9 0\n1 0.5 0.6 70 0.4\n",
            """
            [Version] 2.0
            # GHz RI
            [Number of Ports] 2
            [Number of Frequencies] 4
            [Reference] 50
            50
            [Matrix Format] Lower
            [Network Data]
            0.01 0 0 0.9 -0.1 0 0
            0.02 0 0 0.8 -0.2 0 0
            0.03 0 0 0.7 -0.3 0 0
            1 0 0 0.1 0 0 0
            [End]
            """) {
        @Override
        void parse(byte[] bytes) {
            Node.Mapping keys = (Node.Mapping) Yaml.parse(
                    "{type: touchstone, file: x.s2p, baud: 1e9}", new Place("test", 1, "channel"), plain -> plain);
            Node.Data file = new Node.Data(keys.without("type", "baud"), new DataFile(bytes, Optional.empty()));
            Catalogue.BUILT_IN.channels().read(keys.with("file", file));
        }
    },

    /** Numbers, lists, ranges and MATLAB's matrices, as a key's value. */
    VALUE("(-1_000.5e-3 + 0.25j)", "[1 2D0\n  j3, -4; 5 6]", "0:0.5:10 dB", "[[[1, 2]], [[3 4]]]") {
        @Override
        void parse(byte[] bytes) {
            Node node = Yaml.parse(new String(bytes, UTF_8), new Place("test", 1, "h"), plain -> plain);
            if (mayRefuse(() -> forEveryKind(kind -> Tensors.read(node, kind)))) {
                ValueTypes.list(ValueTypes.decibels(-100, 300), 100).read(node);
            }
        }
    },

    /** Up to the checked keys: designing a link is no parsing, and may rightly take long. */
    CAMPAIGN(
            "snr_db: 0:5:10\nchannel: &c\n  type: matrix\n  h: [[1, 0.3-0.2j], [0, 2]]\ncurves:\n  - {label: a, receiver: {type: zf-dfe, order: [1, 0]}}\n  - {modulation: 16qam, channel: {<<: *c}}\nsweep: {seed: [1, 2]}\nstop: {bits: 1e4}\n",
            "{ebn0_db: 3, channel: {type: isi, taps: {file: t, base64: MQowLjU=, header: no}}, sweep: {channel.taps.index: [no]}}") {
        @Override
        void parse(byte[] bytes) {
            CampaignText source = CampaignText.parse(new String(bytes, UTF_8), Path.of("target/no-such-folder"));
            CampaignText.fromJson(
                    source.toJson(), new Place("test", 0, ""), "test", new StoredFiles(Path.of("target"), List.of()));
            Plan.of(source);
        }
    },

    /** The stored counts of a result file, given here before they are compressed. */
    TALLIES(new String(Chunks.unpackedTallies(), ISO_8859_1)) {
        @Override
        void parse(byte[] bytes) {
            Chunks.readTallies(bytes);
        }
    };

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> seeds;

    Fuzz(String... seeds) {
        this.seeds = List.of(seeds);
    }

    abstract void parse(byte[] bytes);

    List<byte[]> seeds() {
        return seeds.stream().map(seed -> seed.getBytes(ISO_8859_1)).toList();
    }

    /** Returns whether the bytes were refused. */
    boolean tryOn(byte[] bytes) {
        return mayRefuse(() -> parse(bytes));
    }

    private static boolean mayRefuse(Runnable reading) {
        try {
            reading.run();
            return false;
        } catch (BadInputException e) {
            return true;
        }
    }

    private static void readAsEveryKind(byte[] bytes, String keys) {
        forEveryKind(kind -> Reads.read(bytes, keys, kind));
    }

    /** Refuses if every kind does. */
    private static void forEveryKind(Consumer<ArrayKind> reading) {
        if (Arrays.stream(ArrayKind.values())
                .filter(kind -> !mayRefuse(() -> reading.accept(kind)))
                .toList()
                .isEmpty()) {
            throw new BadInputException("refused as every kind");
        }
    }

    /** Jazzer's entry. */
    public static void fuzzerTestOneInput(byte[] bytes) {
        valueOf(System.getProperty("fuzz.target")).tryOn(bytes);
    }

    /** Writes a target's seeds into a folder. */
    public static void main(String[] arguments) throws IOException {
        for (byte[] seed : valueOf(arguments[0]).seeds()) {
            Files.write(Path.of(arguments[1], Json.sha256(seed)), seed);
        }
    }
}
