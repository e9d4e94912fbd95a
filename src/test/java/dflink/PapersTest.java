package dflink;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.campaign.Plan;
import dflink.campaign.Source;
import dflink.campaign.Task;
import dflink.engine.Chunks;
import dflink.results.Point;
import dflink.results.Results;
import dflink.stats.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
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
        Task task = Plan.of(Source.load(Path.of("configs/papers", name + ".yaml")))
                .tasks()
                .get(0);
        assertThat(task.curve().label()).isEqualTo(committed.label());
        Tally tally = Chunks.untilTrials(task, committed.count("trials"));
        assertThat(List.of(
                        tally.counts().bits(),
                        tally.counts().bitErrors(),
                        tally.counts().symbolErrors()))
                .containsExactly(
                        committed.count("bits"), committed.count("bit_errors"), committed.count("symbol_errors"));
    }
}
