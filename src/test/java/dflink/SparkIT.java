package dflink;

import static dflink.Processes.LAUNCHER;
import static dflink.Processes.counts;
import static dflink.Processes.run;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.results.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fetches Spark, so it runs only with {@code ./mvnw verify -Pspark}. */
class SparkIT {
    @TempDir
    Path folder;

    @Test
    void aClusterGivesTheLocalCountsThoughAWorkerDies() throws Exception {
        Processes.buildPlugin(folder);
        Files.writeString(folder.resolve("c.yaml"), """
snr_db: [10, 20]
channel: {type: rayleigh, tx: 4, rx: 4}
curves:
  - {receiver: {type: k-best, k: 2}, stop: {min_errors: 50}}
  - {receiver: mmse-dfe, stop: {bits: 2e9}}
""");
        run(folder, LAUNCHER, "run", "c.yaml", "--plugin", "k-best.jar", "--out", "local");
        Process cluster = Processes.start(
                folder,
                "cluster",
                Path.of("src/spark/local-cluster").toAbsolutePath().toString(),
                "2",
                "0");
        try {
            Pattern ready = Pattern.compile("worker-2 (\\d+)\\s+(spark://\\S+)");
            Matcher started = ready.matcher("");
            while (!started.reset(Files.readString(folder.resolve("cluster"))).find()) {
                assertThat(cluster.isAlive())
                        .as(Files.readString(folder.resolve("cluster")))
                        .isTrue();
                Thread.sleep(200);
            }
            Process driver = Processes.start(
                    folder,
                    "driver",
                    LAUNCHER,
                    "run",
                    "c.yaml",
                    "--plugin",
                    "k-best.jar",
                    "--engine",
                    "spark",
                    "--master",
                    started.group(2));
            Path file = folder.resolve("results/c.parquet");
            Processes.awaitFile(file, driver);
            ProcessHandle worker =
                    ProcessHandle.of(Long.parseLong(started.group(1))).orElseThrow();
            List<ProcessHandle> executors = worker.descendants().toList();
            assertThat(executors).isNotEmpty();
            worker.destroyForcibly();
            executors.forEach(ProcessHandle::destroyForcibly);
            assertThat(Results.read(file).points())
                    .anyMatch(point -> point.text("stop_reason").equals("interrupted"));
            assertThat(driver.waitFor())
                    .as(Files.readString(folder.resolve("driver")))
                    .isZero();
            assertThat(counts(file)).isEqualTo(counts(folder.resolve("local/c.parquet")));
        } finally {
            cluster.destroy();
            cluster.waitFor();
        }
    }

    @Test
    void sparkSubmitAndTheLauncherRunTheJar() throws Exception {
        Files.writeString(
                folder.resolve("c.yaml"),
                "{snr_db: [8, 20], method: importance, channel: {type: rayleigh, tx: 2, rx: 3}}");
        run(folder, LAUNCHER, "run", "c.yaml", "--out", "local");
        String jars = run(folder, LAUNCHER, "spark-home")
                        .lines()
                        .reduce((earlier, last) -> last)
                        .orElseThrow() + "/jars/*";
        assertThat(run(folder, LAUNCHER, "run", "c.yaml", "--engine", "spark", "--quiet", "--out", "launched"))
                .isEmpty();
        run(
                folder,
                Processes.tool("java"),
                "-cp",
                jars,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                Processes.JAR.toString(),
                "run",
                "c.yaml",
                "--engine",
                "spark");
        assertThat(counts(folder.resolve("results/c.parquet")))
                .isEqualTo(counts(folder.resolve("local/c.parquet")))
                .isEqualTo(counts(folder.resolve("launched/c.parquet")));
    }
}
