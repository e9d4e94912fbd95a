package dflink;

import static dflink.Processes.JAR;
import static dflink.Processes.counts;
import static dflink.Processes.run;
import static dflink.Processes.tool;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.results.Point;
import dflink.results.Results;
import dflink.storage.ResultFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageIT {
    @TempDir
    Path folder;

    private String[] dflink(String jvmOption, String line) {
        return Stream.concat(Stream.of(tool("java"), jvmOption, "-jar", JAR.toString()), Stream.of(line.split(" ", -1)))
                .toArray(String[]::new);
    }

    @Test
    void theArchiveRunsTheQuickStartAndSaysNothingElse() throws Exception {
        run(
                folder,
                "tar",
                "xzf",
                JAR.resolveSibling("dflink-" + ResultFile.version() + "-release.tar.gz")
                        .toString(),
                "--strip-components=1");
        assertThat(run(folder, "./dflink", "run", "configs/quickstart.yaml"))
                .contains("V-BLAST")
                .doesNotContainIgnoringCase("warning:")
                .doesNotContain("SLF4J");
        assertThat(folder.resolve("results/quickstart.png")).exists();
        assertThat(folder.resolve("dflink-completion.bash")).content().contains("--at-ber");
    }

    @Test
    void aBareJarUsesTheVectorApiInSilence() throws Exception {
        assertThat(run(folder, dflink("-Xmx256m", "bench awgn --seconds 0.1")).lines())
                .singleElement()
                .asString()
                .startsWith("{")
                .contains("vector");
    }

    @Test
    void aKilledOrInterruptedRunEndsWithTheCountsOfAnUnbrokenOne() throws Exception {
        Files.writeString(
                folder.resolve("c.yaml"), "{snr_db: 9, channel: {type: rayleigh, tx: 4, rx: 4}, stop: {bits: 1e15}}");
        Path file = folder.resolve("results/c.parquet");
        Process killed = Processes.start(folder, "log", dflink("-Xmx256m", "run c.yaml --kernel scalar --threads 1"));
        Processes.awaitFile(file, killed);
        assertThat(Processes.start(folder, "second", dflink("-Xmx256m", "run c.yaml"))
                        .waitFor())
                .isEqualTo(2);
        killed.destroyForcibly().waitFor();
        Point saved = Results.read(file).points().get(0);
        assertThat(saved.text("stop_reason")).isEqualTo("interrupted");

        Process interrupted = Processes.start(folder, "log", dflink("-Xmx256m", "run c.yaml --out other"));
        Processes.awaitFile(folder.resolve("other/.c.lock"), interrupted);
        interrupted.destroy();
        interrupted.waitFor();
        assertThat(Results.read(folder.resolve("other/c.parquet"))
                        .points()
                        .get(0)
                        .text("stop_reason"))
                .isEqualTo("interrupted");

        String finish = "run c.yaml --no-plot --set stop.bits=" + (saved.count("bits") + 10_000_000);
        run(folder, dflink("-Xmx256m", finish));
        run(folder, dflink("-Xmx256m", finish + " --out whole"));
        assertThat(counts(file)).isEqualTo(counts(folder.resolve("whole/c.parquet")));
        assertThat(folder.resolve("results/previous")).doesNotExist();
    }

    @Test
    void theExamplesBuildAndAChangedJarStartsAgain() throws Exception {
        Processes.buildPlugin(folder);
        assertThat(run(
                        folder,
                        tool("java"),
                        "-cp",
                        JAR + File.pathSeparator + "k-best.jar",
                        Path.of("src/test/java/examples/Compare.java")
                                .toAbsolutePath()
                                .toString()))
                .contains("K-best at 12.0 dB: 0.0");
        Files.writeString(
                folder.resolve("c.yaml"), "{snr_db: 9, channel: {type: rayleigh, tx: 2, rx: 2}, receiver: k-best}");
        String[] command = dflink("-Xmx256m", "run c.yaml --plugin k-best.jar --no-plot");
        run(folder, command);
        assertThat(run(folder, command)).doesNotContain("previous");
        run(folder, tool("jar"), "uf", "k-best.jar", "c.yaml");
        assertThat(run(folder, command)).contains("previous");
    }
}
