package dflink.engine;

import static dflink.Runs.campaign;
import static dflink.Runs.point;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dflink.Runs;
import dflink.Simulator;
import dflink.config.BadInputException;
import dflink.modem.Constellation;
import dflink.results.Point;
import dflink.results.Results;
import dflink.storage.TraceFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
    @TempDir
    Path folder;

    private List<Map<String, Object>> trace(String keys, int trials) {
        Path file = folder.resolve("t.parquet");
        long count = new Simulator().trace(campaign(keys), OptionalInt.of(trials), file);
        List<Map<String, Object>> rows = new ArrayList<>();
        TraceFile.read(file, rows::add);
        assertThat(rows).hasSize((int) count);
        return rows;
    }

    private static Complex value(Map<String, Object> row, String name) {
        return row.containsKey(name + "_re")
                ? new Complex((double) row.get(name + "_re"), (double) row.get(name + "_im"))
                : Complex.NaN;
    }

    private static boolean isWrong(Map<String, Object> row) {
        return !value(row, "sent").equals(value(row, "decided"));
    }

    /** The blocks keep a chunk small, and are no multiple of a step's window. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "16qam | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, receiver: {type: mmse-dfe, order: vblast}",
                "8psk | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, receiver: zf-dfe",
                "qpsk | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, receiver: ml",
                "qpsk | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, receiver: lr-dfe",
                "16qam | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, transmitter: {type: svd, power: water-filling}",
                "16qam | channel: {type: rayleigh, tx: 6, rx: 6, block: 3}, transmitter: {type: thp, unbiased: false}",
                "qpsk | channel: {type: multicast, switching: true, users: [{type: rayleigh, tx: 2}, {type: rayleigh, tx: 2}]}, transmitter: alamouti",
                "qpsk | channel: {type: cdma, chips: 7, signatures: gold, delays: [0, 2, 5], powers_db: [0, -6, 3], block: 27}, receiver: {type: mmse-dfe, structure: user-by-user}",
                "4pam | channel: {type: isi, taps: proakis-b, block: 110}, receiver: {type: mmse-dfe, feedforward_taps: 7}",
                "4pam | channel: {type: isi, taps: proakis-b, block: 110}, transmitter: thp",
                "qpsk | channel: {type: isi, taps: proakis-b, block: 110}, receiver: ml",
                "qpsk | channel: {type: isi, taps: proakis-b, block: 110}, receiver: {type: adaptive-dfe, training: 40}",
                "qpsk | channel: {type: isi, taps: proakis-b, block: 96}, transmitter: {type: cyclic-prefix, size: 8}, receiver: mmse",
                "qpsk | channel: {type: rayleigh-isi, profile_db: [0, -3], tx: 2, rx: 2, block: 37}, receiver: {type: mmse-dfe, order: vblast}",
                "qpsk | channel: {type: rayleigh-isi, profile_db: [0, -3], doppler: 0.01, block: 40}",
                "32cross | channel: {type: rayleigh-isi, profile_db: [0, -3], tx: 2, rx: 2, block: 40}, transmitter: {type: ofdm, size: 20}, pilots: {uses: 2}",
                "16qam | channel: {type: broadcast, tx: 6, users: 6, block: 3}, transmitter: thp",
                "qpsk | channel: {type: rayleigh, tx: 2, rx: 2, block: 7}, code: {type: convolutional, k: 24}, receiver: {type: mmse-dfe, feedback: real}"
            })
    void aTraceHoldsExactlyTheErrorsThatARunCounts(String link) {
        String keys = "snr_db: 9, stop: {bits: 1}, modulation: " + link.replace(" |", ",");
        Constellation c = Constellation.named(link.split(" ", 2)[0]).orElseThrow();
        Point counted = point(keys);
        List<Map<String, Object>> rows = trace(keys, (int) counted.count("trials"));
        assertThat(rows.stream()
                        .map(row -> Stream.of("trial", "time", "user", "stream")
                                .map(row::get)
                                .toList())
                        .distinct()
                        .count())
                .isEqualTo(rows.size());
        List<Map<String, Object>> data =
                rows.stream().filter(row -> (long) row.get("time") >= 0).toList();
        List<Map<String, Object>> wrong =
                rows.stream().filter(TraceTest::isWrong).toList();
        assertThat((long) data.size()).isEqualTo(counted.count("symbols"));
        assertThat((long) wrong.size()).isPositive().isEqualTo(counted.count("symbol_errors"));
        ToIntFunction<Complex> nearest = value -> c.nearest(value.getReal(), value.getImaginary());
        assertThat(data.stream()
                        .filter(row -> !value(row, "estimate").isNaN())
                        .filter(row -> nearest.applyAsInt(value(row, "estimate"))
                                != nearest.applyAsInt(value(row, "decided"))))
                .as("decisions that are not the point nearest to their estimate")
                .isEmpty();
        if (counted.get("code").isEmpty()) {
            assertThat(wrong.stream()
                            .mapToLong(row -> c.bitErrors(
                                    nearest.applyAsInt(value(row, "sent")), nearest.applyAsInt(value(row, "decided"))))
                            .sum())
                    .isEqualTo(counted.count("bit_errors"));
            assertThat(wrong.stream().map(row -> row.get("trial")).distinct().count())
                    .isEqualTo(counted.count("trial_errors"));
            assertThat((double) wrong.stream()
                                    .filter(row -> row.get("stream").equals(0L))
                                    .count()
                            / data.stream()
                                    .filter(row -> row.get("stream").equals(0L))
                                    .count())
                    .isEqualTo(counted.numbers("stream_ser")[0]);
        }
    }

    @Test
    void theEstimatesHaveTheSinrOfTheAnalysis() {
        String keys = "snr_db: 15, channel: {type: isi, taps: [1, 0.5j]}, receiver: {type: mmse-dfe, feedback: genie}";
        double mse = trace(keys, 10).stream()
                .mapToDouble(row -> Math.pow(
                        value(row, "estimate").subtract(value(row, "sent")).norm(), 2))
                .average()
                .orElseThrow();
        assertThat(1 / mse).isCloseTo(Runs.sinr(keys)[0], withinPercentage(4));
    }

    @Test
    void trainingComesBeforeTimeZeroAndShowsTheTapsLearning() {
        Map<Long, Double> mse = trace(
                        "snr_db: 25, channel: {type: isi, taps: [1, 0.5], block: 10}, receiver: {type: adaptive-dfe, training: 60}",
                        100)
                .stream()
                .collect(Collectors.groupingBy(
                        row -> (long) row.get("time"),
                        Collectors.averagingDouble(row -> Math.pow(
                                value(row, "estimate")
                                        .subtract(value(row, "sent"))
                                        .norm(),
                                2))));
        assertThat(mse).hasSize(70);
        assertThat(mse.get(-60L)).isCloseTo(1, within(1e-6));
        assertThat(mse.get(-1L)).isLessThan(0.01);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "snr_db: 3, method: importance | method: a trace shows",
                "target: {ber: 0.01} | give snr_db",
                "snr_db: 3, stop: {watch: rate} | nothing to trace",
                "snr_db: 3, code: {type: convolutional, k: 10} | receiver.feedback",
                "snr_db: 3, channel: {type: rayleigh, block: 100000} | give a number from 1 to 20"
            })
    void whatCannotBeTracedIsRefusedAndWritesNothing(String keys, String message) {
        assertThatThrownBy(() -> trace("channel: {type: rayleigh, tx: 2, rx: 2}, curves: [{" + keys + "}]", 30))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aTraceNeverReplacesAResult() {
        new Simulator().output(folder).run(campaign("name: t, snr_db: 3, channel: awgn"));
        assertThatThrownBy(() -> trace("snr_db: 3, channel: awgn", 1)).hasMessageContaining("is no trace");
        assertThat(Results.read(folder.resolve("t.parquet")).points()).hasSize(1);
    }
}
