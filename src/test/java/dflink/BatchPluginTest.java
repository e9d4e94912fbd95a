package dflink;

import static dflink.Runs.campaign;
import static dflink.Runs.counts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dflink.config.BadInputException;
import dflink.config.Numbers;
import dflink.config.PartFailure;
import dflink.plugin.BatchReceiverPlugin;
import dflink.plugin.ChannelPlugin;
import dflink.plugin.ReceivedBatch;
import dflink.plugin.TransmitterPlugin;
import dflink.results.Point;
import examples.Exhaustive;
import examples.Keyhole;
import examples.MaximumRatio;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchPluginTest {
    private static final String MIMO = "channel: {type: rayleigh, tx: 2, rx: 2";
    private static final String BEAM = "snr_db: [0, 6], modulation: bpsk, transmitter: maximum-ratio, ";

    private static Campaign withExamples(String keys) {
        return campaign(keys)
                .withPlugin(Exhaustive::new)
                .withPlugin(Keyhole::new)
                .withPlugin(MaximumRatio::new);
    }

    private static List<Point> run(String keys) {
        return new Simulator().run(withExamples(keys)).points();
    }

    /** Both are exact, so they differ only in near-ties. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                MIMO + "}, modulation: {per_stream: [8qam, 8psk]}",
                MIMO + ", block: 7, csi_error: 0.1}",
                MIMO + "}, transmitter: gmd",
                MIMO + "}, transmitter: alamouti",
                MIMO + ", csi_error: 0.2}, transmitter: maximum-ratio",
                "channel: {type: keyhole, rx: 3, block: 3}",
                "channel: {type: matrix, h: [[1, 0.5j], [0.2, 0.7], [0, 1]], noise_covariance: [[1, 0, 0], [0, 2, 1], [0, 1, 4]]}",
                "channel: {type: matrix, h: [[1, 0], [0, 0.01]]}, transmitter: {type: svd, power: water-filling}, modulation: 16qam",
                "channel: {type: cdma, chips: 7, users: 3, signatures: gold, powers_db: [0, 6, -3], fading: rayleigh}",
                "channel: {type: rayleigh-isi, profile_db: [0, -3]}, transmitter: {type: zero-padding, size: 3}",
                "channel: {type: isi, taps: [1, 0.5]}, transmitter: {type: dmt, size: 4}",
                "channel: {type: multicast, users: [{type: rayleigh, tx: 2, rx: 2}, {type: rayleigh, tx: 2, rx: 3}]}",
                MIMO + "}, code: {type: convolutional, k: 26, llr: max-log}",
                MIMO
                        + ", block: 5}, modulation: 8qam, code: {type: convolutional, k: 30, llr: max-log, bit_order: 3gpp, interleaver: random}",
                "channel: awgn, modulation: 64qam, code: {type: nr-ldpc, k: 60, n: 120, llr: max-log, decoder: sum-product}",
                MIMO + "}, code: {type: reed-solomon, n: 15, k: 11}",
                "channel: {type: keyhole, rx: 3, block: 3}, pilots: {uses: 4, estimator: ls}",
                "channel: {type: rayleigh, tx: 2, block: 8}, modulation: {points: [0, 1, 2j, -1-1j]}",
                "channel: {type: rayleigh-isi, profile_db: [0, -3], tx: 2, rx: 2, doppler: 0.004, block: 12}, transmitter: {type: ofdm, size: 4}, pilots: {uses: 2}, code: {type: convolutional, k: 26, llr: max-log}"
            })
    void anExhaustiveSearchGivesTheCountsOfMl(String link) {
        List<Point> points =
                run("snr_db: 5, stop: {bits: 5e4}, " + link + ", curves: [{receiver: ml}, {receiver: exhaustive}]");

        assertThat(points.get(1).count("bits")).isEqualTo(points.get(0).count("bits"));
        assertThat(points.get(1).count("bit_errors"))
                .isGreaterThan(100)
                .isCloseTo(points.get(0).count("bit_errors"), within(3L));
    }

    @Test
    void maximumRatioTransmissionHasFullDiversity() {
        for (Point point : run(BEAM + "stop: {min_errors: 1000}, channel: {type: rayleigh, tx: 2}")) {
            Runs.assertBer(point, Runs.diversityBer(2, Numbers.fromDecibels(point.snrDb())));
        }
    }

    /** The beam on a keyhole has the gain |a|<sup>2</sup> |b|<sup>2</sup>, and |a|<sup>2</sup> is exponential. */
    @Test
    void aChannelAndABeamGiveTheirClosedFormOnAnyThreads() {
        Campaign campaign = withExamples(BEAM + "stop: {min_errors: 3000}, channel: {type: keyhole, rx: 1, tx: 3}");
        List<Point> points = new Simulator().threads(1).run(campaign).points();

        assertThat(counts(new Simulator().threads(3).run(campaign).points())).isEqualTo(counts(points));
        for (Point point : points) {
            Runs.assertBer(
                    point,
                    IntStream.range(0, 100_000)
                            .mapToDouble(i -> -Math.log((i + 0.5) / 100_000))
                            .map(gain -> Runs.diversityBer(3, gain * Numbers.fromDecibels(point.snrDb())))
                            .average()
                            .orElseThrow());
        }
    }

    /** Gains far from 1 are scaled inside the chain, which must not show. */
    @Test
    void plugInsSeeTheTrueGainsAndNoiseInThousands() {
        List<ReceivedBatch> received = new CopyOnWriteArrayList<>();
        List<Double> products = new CopyOnWriteArrayList<>();
        class Spy implements BatchReceiverPlugin, TransmitterPlugin {
            @Override
            public String name() {
                return "spy";
            }

            @Override
            public int[] detect(ReceivedBatch batch) {
                received.add(batch);
                return new int[batch.trials() * batch.streams()];
            }

            @Override
            public int streams(int rx, int tx) {
                return 1;
            }

            @Override
            public double[] precode(double[] h, int trials, int rx, int tx, double snr) {
                products.add(snr * h[0] * h[0]);
                return new MaximumRatio().precode(h, trials, rx, tx, snr);
            }
        }
        Campaign campaign = campaign(
                        "snr_db: 110, stop: {bits: 1}, channel: {type: matrix, draws: [[[3e-6, 4e-6]], [[-3e-6, 4e-6]]]}, "
                                + "curves: [{receiver: spy}, {label: beam, transmitter: spy}]")
                .withPlugin(Spy::new);
        new Simulator().run(campaign);
        new Simulator().analyze(campaign.with("curves", "[{transmitter: spy}]"), 1);

        assertThat(products)
                .isNotEmpty()
                .allSatisfy(product -> assertThat(product).isCloseTo(0.9, within(1e-6)));
        assertThat(received).isNotEmpty().allSatisfy(batch -> {
            assertThat(batch.trials()).isEqualTo(4096);
            assertThat(batch.noiseVariance()).isCloseTo(1e-11, within(1e-20));
            assertThat(batch.h()[2]).isCloseTo(4e-6 / Math.sqrt(2), within(1e-12));
        });
    }

    @Test
    void aBeamOnAFixedChannelIsAnalysed() {
        String analysis = withExamples("snr_db: 0, channel: {type: matrix, h: [[3, 4j]]}, transmitter: maximum-ratio")
                .analyze();

        assertThat(JsonParser.parseString(analysis)
                        .getAsJsonArray()
                        .get(0)
                        .getAsJsonObject()
                        .get("effective_snr_db")
                        .getAsDouble())
                .isCloseTo(Numbers.toDecibels(25), within(1e-9));
    }

    @Test
    void theCountsOfAnObjectAreNotResumedFrom(@TempDir Path folder) {
        String keys = "snr_db: 0, stop: {bits: 1}, channel: keyhole";
        new Simulator().output(folder).run(withExamples(keys));
        new Simulator().output(folder).run(withExamples(keys));

        assertThat(folder.resolve("previous/campaign-1.parquet")).exists();
        assertThatThrownBy(() -> new Simulator().spark("local").run(withExamples(keys)))
                .hasMessageContaining("pack it in a jar");
    }

    /** Its option says what it does wrong. */
    private static final class Faulty implements ChannelPlugin, TransmitterPlugin, BatchReceiverPlugin {
        private String fault;

        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public Map<String, String> options() {
            return Map.of("fault", "");
        }

        @Override
        public void configure(Map<String, String> values) {
            fault = values.get("fault");
        }

        @Override
        public int rx() {
            return fault.equals("size") ? 0 : 1;
        }

        @Override
        public int tx() {
            return 1;
        }

        @Override
        public int streams(int rx, int tx) {
            return rx();
        }

        @Override
        public double[] draw(long seed, int trials) {
            return switch (fault) {
                case "throw" -> throw new ArithmeticException("no pivot");
                case "length" -> new double[3];
                case "zero" -> new double[2 * trials];
                case "nan" ->
                    DoubleStream.generate(() -> Double.NaN).limit(2L * trials).toArray();
                case "shared" ->
                    DoubleStream.generate(() -> seed).limit(2L * trials).toArray();
                default -> new Random(0).doubles(2L * trials).toArray();
            };
        }

        @Override
        public double[] precode(double[] h, int trials, int rx, int tx, double snr) {
            return draw(0, trials);
        }

        @Override
        public int[] detect(ReceivedBatch batch) {
            return IntStream.generate(() -> 4)
                    .limit(fault.equals("length") ? 3 : batch.trials() * batch.streams())
                    .toArray();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channel: {type: faulty, fault: throw} | no pivot (BatchPluginTest.java:",
                "channel: {type: faulty, fault: length} | it returned 3 numbers",
                "channel: {type: faulty, fault: nan} | NaN at [0, 0, 0]",
                "channel: {type: faulty, fault: zero} | all gains",
                "channel: {type: faulty, fault: size} | has 0 rx",
                "channel: {type: faulty, fault: shared} | depend on each other",
                "channel: faulty | the same draws for every seed",
                "channel: {type: keyhole, rx: many} | campaign:1: channel: plug-in 'keyhole' refuses",
                "channel: keyhole, method: importance | does not cover this channel",
                "channel: rayleigh, transmitter: {type: faulty, fault: zero} | is all zeros",
                "channel: awgn, transmitter: {type: faulty, fault: nan} | NaN at",
                "channel: rayleigh, transmitter: {type: faulty, fault: size} | sends 0 streams",
                "channel: {type: isi, taps: [1, 0.5]}, transmitter: maximum-ratio | without memory",
                "channel: rayleigh, receiver: faulty | invalid index 4 at [0, 0, 0]",
                "channel: rayleigh, receiver: {type: faulty, fault: length} | it returned 3 decisions",
                "channel: awgn, receiver: faulty, code: {type: convolutional, k: 10} | needs LLRs",
                "channel: keyhole, receiver: exhaustive, transmitter: {type: df-precoder, bits: 4} | one set of constellations",
                "channel: keyhole, receiver: exhaustive, outage_rate: 1 | has no rate"
            })
    void faultsAreNamed(String keys, String words) {
        assertThatThrownBy(() ->
                        new Simulator().run(withExamples("snr_db: 0, " + keys).withPlugin(Faulty::new)))
                .isInstanceOfAny(BadInputException.class, PartFailure.class)
                .hasMessageContaining(words);
    }
}
