package dflink;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.campaign.Task;
import dflink.engine.Chunks;
import dflink.lanes.Kernel;
import dflink.monitor.RateMonitor;
import dflink.results.Point;
import dflink.results.Results;
import dflink.stats.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The committed results of the papers are what this code gives, on any machine. */
class PapersTest {
    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("configs/papers"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .map(name -> name.replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void aPointReplays(String name) {
        Point committed = Results.read(Path.of("results/papers", name + ".parquet"))
                .points()
                .get(0);
        Task task = Plan.of(CampaignText.load(Path.of("configs/papers", name + ".yaml")))
                .tasks()
                .get(0);
        assertThat(task.curve().label()).isEqualTo(committed.label());
        Tally tally = Chunks.untilTrials(
                task,
                committed.count("trials"),
                task.curve().link().coding().isCoded() ? Kernel.fastest() : Kernel.PLAIN);
        if (committed.get("bits").isEmpty()) {
            assertThat(RateMonitor.mean(tally)).isEqualTo(committed.number("rate"));
            return;
        }
        assertThat(List.of(
                        tally.counts().bits(),
                        tally.counts().bitErrors(),
                        tally.counts().symbolErrors()))
                .containsExactly(
                        committed.count("bits"), committed.count("bit_errors"), committed.count("symbol_errors"));
    }

    /** Khina et al. print whole per cent, rounded down. The GMD's row follows the JET's. */
    @ParameterizedTest
    @CsvSource({"khina-table-1, 50 66 75 80 83 85 87 90", "khina-table-2, 50 66 75 80 83 90 93 96 25 40 50 70 80 90"})
    void theSharesOfCapacityAreThosePrinted(String name, String printed) {
        assertThat(JsonParser.parseString(Campaign.load(Path.of("configs/papers", name + ".yaml"))
                                .analyze())
                        .getAsJsonArray()
                        .asList()
                        .stream()
                        .map(point -> String.valueOf((int) (100
                                        * point.getAsJsonObject()
                                                .get("stream_share")
                                                .getAsDouble()
                                + 1e-9))))
                .containsExactly(printed.split(" ", -1));
    }
}
