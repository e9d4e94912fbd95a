package dflink;

import static dflink.Processes.LAUNCHER;
import static dflink.Processes.counts;
import static dflink.Processes.run;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dflink.results.Results;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Fetches Spark, so it runs only with {@code ./mvnw verify -Pspark}. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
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
  - {channel: keyhole, transmitter: maximum-ratio, receiver: exhaustive, stop: {bits: 1e5}}
  - {code: {type: ldpc, matrix: {file: h.alist}}, stop: {bits: 1e5}}
  - {label: searched, target: {ber: 1e-7, tolerance_db: 0.3}, receiver: zf}
  - {receiver: mmse-dfe, stop: {bits: 2e9}}
""");
        Files.writeString(folder.resolve("h.alist"), "4 2  2 3  1 2 2 1  3 3  1 1 2 1 2 2  1 2 3 2 3 4");
        run(folder, LAUNCHER, "run", "c.yaml", "--plugin", "k-best.jar", "--out", "local");
        Process cluster = startCluster(2);
        try {
            Matcher started = awaitCluster(cluster, 2);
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

    /** No executor comes until a task waits. The run is stopped once the second worker has helped, and ended on this machine. */
    @Test
    void aWorkerThatJoinsGetsWorkUnderDynamicAllocation() throws Exception {
        Files.write(folder.resolve("h.mat"), Files.readAllBytes(Path.of("src/test/resources/data/v73.mat")));
        Files.writeString(
                folder.resolve("c.yaml"),
                "{snr_db: -25, channel: {type: matrix, draws: {file: h.mat, variable: H}}, stop: {bits: 1e15}}");
        Process cluster = startCluster(1);
        List<Process> started = new ArrayList<>(List.of(cluster));
        try {
            String master = awaitCluster(cluster, 1).group(2);
            String jars = sparkJars();
            Process driver = Processes.start(
                    folder,
                    "driver",
                    "env",
                    "DFLINK_OPTS=-Dspark.dynamicAllocation.enabled=true",
                    LAUNCHER,
                    "run",
                    "c.yaml",
                    "--engine",
                    "spark",
                    "--master",
                    master);
            started.add(0, driver);
            Path file = folder.resolve("results/c.parquet");
            while (!Files.exists(file) || Results.read(file).points().get(0).count("bits") == 0) {
                pause(driver, "driver");
            }
            started.add(
                    1,
                    Processes.start(
                            folder,
                            "joined",
                            "env",
                            "SPARK_HOME=" + jars.replace("/jars/*", ""),
                            "SPARK_SCALA_VERSION=2.13",
                            "SPARK_LOCAL_IP=127.0.0.1",
                            Processes.tool("java"),
                            "-cp",
                            jars,
                            "org.apache.spark.deploy.worker.Worker",
                            master,
                            "--host",
                            "127.0.0.1",
                            "--webui-port",
                            "0",
                            "--cores",
                            "1",
                            "--memory",
                            "1g",
                            "--work-dir",
                            folder.resolve("joined-work").toString()));
            while (!hasFinishedTask(folder.resolve("joined-work"))) {
                pause(driver, "driver");
            }
            long before = Results.read(file).points().get(0).count("bits");
            while (Results.read(file).points().get(0).count("bits") == before) {
                pause(driver, "driver");
            }
            driver.destroy();
            driver.waitFor();

            String stop = "stop.bits=" + (Results.read(file).points().get(0).count("bits") + 1);
            run(folder, LAUNCHER, "run", "c.yaml", "--set", stop);
            run(folder, LAUNCHER, "run", "c.yaml", "--set", stop, "--out", "local");
            assertThat(folder.resolve("results/previous")).doesNotExist();
            assertThat(counts(file)).isEqualTo(counts(folder.resolve("local/c.parquet")));
        } finally {
            for (Process process : started) {
                process.destroy();
                process.waitFor();
            }
        }
    }

    private static boolean hasFinishedTask(Path work) throws IOException {
        if (!Files.isDirectory(work)) {
            return false;
        }
        try (Stream<Path> applications = Files.list(work)) {
            for (Path application : applications.toList()) {
                for (File executor : requireNonNull(application.toFile().listFiles())) {
                    Path log = executor.toPath().resolve("stderr");
                    if (Files.exists(log) && Files.readString(log).contains("Finished task")) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void pause(Process process, String log) throws IOException, InterruptedException {
        assertThat(process.isAlive()).as(Files.readString(folder.resolve(log))).isTrue();
        Thread.sleep(200);
    }

    private Process startCluster(int workers) throws IOException {
        return Processes.start(
                folder,
                "cluster",
                Path.of("src/spark/local-cluster").toAbsolutePath().toString(),
                Integer.toString(workers),
                "0");
    }

    /** The groups are the last worker's process id and the master's URL. */
    private Matcher awaitCluster(Process cluster, int workers) throws IOException, InterruptedException {
        Matcher started = Pattern.compile("worker-" + workers + " (\\d+)\\s+(spark://\\S+)")
                .matcher("");
        while (!started.reset(Files.readString(folder.resolve("cluster"))).find()) {
            pause(cluster, "cluster");
        }
        return started;
    }

    private String sparkJars() throws IOException, InterruptedException {
        return run(folder, LAUNCHER, "spark-home")
                        .lines()
                        .reduce((earlier, last) -> last)
                        .orElseThrow() + "/jars/*";
    }

    @Test
    void sparkSubmitAndTheLauncherRunTheJar() throws Exception {
        Files.writeString(
                folder.resolve("c.yaml"),
                "{snr_db: [8, 20], method: importance, channel: {type: rayleigh, tx: 2, rx: 3}}");
        run(folder, LAUNCHER, "run", "c.yaml", "--out", "local");
        String jars = sparkJars();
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
