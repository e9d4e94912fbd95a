package dflink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dflink.Campaign;
import dflink.Matrices;
import dflink.Runs;
import dflink.Simulator;
import dflink.campaign.Task;
import dflink.channel.FirstDraws;
import dflink.config.BadInputException;
import dflink.config.Numbers;
import dflink.engine.Chunks;
import dflink.linalg.Matrix;
import dflink.results.Point;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
    /** Each vertex is found from determinants, and must be what the DFE's filters give in that order. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: cdma, signatures: [[1, 1, 1], [1, 1, -1], [1, -1, -1]], powers_db: [0, -2, 3]}",
                "{type: matrix, h: [[1, 0.5j, 0.3], [0.2, 0.8, -1]]}",
                "{type: cdma, signatures: [[1, 1, 1], [1, 1, -1], [1, -1, -1]], delays: [0, 0.5, 1.75]}, receiver: {structure: user-by-user}"
            })
    void eachOrderOfDetectionReachesItsVertex(String channel) {
        JsonObject design = Runs.analyze("snr_db: 8, channel: " + channel);
        assertThat(design.getAsJsonArray("capacity_region")).hasSize(7);
        assertThat(design.getAsJsonArray("vertices")).hasSize(6).allSatisfy(vertex -> {
            String order = vertex.getAsJsonObject().get("order").toString();
            double[] rates = Runs.numbers(vertex.getAsJsonObject().get("rates"));
            JsonArray ordered = JsonParser.parseString(Runs.campaign("snr_db: 8, channel: " + channel)
                            .with("receiver.order", order)
                            .analyze())
                    .getAsJsonArray();
            assertThat(Runs.numbers(ordered.get(0).getAsJsonObject().get("stream_rates")))
                    .containsExactly(rates, within(1e-6));
            for (JsonElement face : design.getAsJsonArray("capacity_region")) {
                assertThat(Arrays.stream(Runs.numbers(face.getAsJsonObject().get("users")))
                                .map(user -> rates[(int) user])
                                .sum())
                        .isLessThan(face.getAsJsonObject().get("bound").getAsDouble() + 1e-9);
            }
        });
    }

    @Test
    void aUserAloneHasItsSingleUserBound() {
        JsonObject first = Runs.analyze(
                        "snr_db: 10, channel: {type: cdma, signatures: [[1, 1], [1, 0]], powers_db: [-3, 0]}")
                .getAsJsonArray("capacity_region")
                .get(0)
                .getAsJsonObject();
        assertThat(first.get("users")).hasToString("[0]");
        assertThat(first.get("bound").getAsDouble())
                .isCloseTo(Math.log1p(Numbers.fromDecibels(7)) / Math.log(2), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "snr_db: 8, channel: {type: rayleigh, tx: 2, rx: 3}, transmitter: ucd",
                "snr_db: 68, channel: {type: matrix, draws: [[[1e-3, 0], [2e-4, 1e-3]], [[3e-3, 1e-3], [0, 1e-4]]]}",
                "snr_db: 8, channel: {type: rayleigh-isi, profile_db: [0, -3], block: 8}, transmitter: {type: cyclic-prefix, size: 4}, receiver: mmse"
            })
    void theDrawsAreThoseOfTheRun(String link) {
        Task task = Chunks.tasks(link).get(0);
        Campaign campaign = Runs.campaign(link + ", stop: {bits: 1}");
        Point point = new Simulator().run(campaign).points().get(0);
        List<Matrix> draws =
                FirstDraws.of(task.curve().link().channel(), task.curve().seed(), (int) point.count("trials"));
        double mean = draws.stream()
                .map(task.operatingPoint().design()::forAnalysisOf)
                .mapToDouble(design -> design.rate() / design.scheme().format().uses())
                .average()
                .orElseThrow();
        assertThat(point.number("rate")).isCloseTo(mean, within(1e-4));
        JsonArray analysed =
                JsonParser.parseString(new Simulator().analyze(campaign, 2)).getAsJsonArray();
        Matrices.assertClose(Runs.matrix(analysed.get(1).getAsJsonObject().get("h")), draws.get(1), 0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "awgn | 5 | it is fixed",
                "{type: rayleigh, csi_error: 0.1} | 5 | csi_error",
                "{type: rayleigh-isi, profile_db: [0], doppler: 0.01} | 5 | doppler",
                "rayleigh | 0 | from 1 to",
                "rayleigh | 900000 | fewer curves"
            })
    void refusesDrawsThatCannotBeAnalysed(String channel, int draws, String reason) {
        assertThatThrownBy(() -> new Simulator().analyze(Runs.campaign("snr_db: 8, channel: " + channel), draws))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}
