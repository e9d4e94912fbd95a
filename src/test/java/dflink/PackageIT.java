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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
        for (Path page : List.of(folder.resolve("README.md"), folder.resolve("docs/papers.md"))) {
            assertThat(Pattern.compile("\\]\\(([^)#:]+)[)#]")
                            .matcher(Files.readString(page))
                            .results())
                    .allSatisfy(link ->
                            assertThat(page.resolveSibling(link.group(1))).exists());
        }
        assertThat(folder.resolve("licenses/texts/lgpl_v2_1.txt"))
                .content()
                .contains("GNU LESSER GENERAL PUBLIC LICENSE");
    }

    @Test
    void aJvmWithoutVectorsWarnsThatItIsSlow() throws Exception {
        assertThat(run(folder, dflink("-XX:MaxVectorSize=8", "bench awgn --seconds 0.01")))
                .contains("warning: this JVM uses no vectors");
    }

    @Test
    void everyBundledLibraryIsListedWithItsLicence() throws IOException {
        String listed = Files.readString(Path.of("THIRD-PARTY.md"));
        assertThat(Pattern.compile("([\\w.-]+):([\\w.-]+):jar:([\\w.-]+)")
                        .matcher(Files.readString(JAR.resolveSibling("bundled.txt")))
                        .results())
                .hasSizeGreaterThan(20)
                .allSatisfy(library -> {
                    assertThat(listed).contains("`" + library.group(1) + "`");
                    // Their licences ask that the source can be found.
                    if (library.group(2).matches("jfreechart|jts-core")) {
                        assertThat(listed).contains(library.group(3));
                    }
                });
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("META-INF/licenses/THIRD-PARTY.md", "META-INF/licenses/texts/lgpl_v2_1.txt")
                    .anyMatch(name -> name.matches("META-INF/licenses/hipparchus-core.*/NOTICE.txt"));
        }
    }

    /** An ASCII locale, a stale display, a collector of the user's and a JDK behind a shim, all at once. */
    @Test
    void theLauncherRunsInAnUnfriendlyShell() throws Exception {
        Files.createDirectories(folder.resolve("shims/bin"));
        Files.writeString(folder.resolve("shims/bin/java"), "#!/bin/sh\nexec '" + tool("java") + "' \"$@\"\n");
        Files.writeString(folder.resolve("try.sh"), """
chmod +x shims/bin/java
mkdir kanał
cp "$2" kanał/mätning.mat
echo '{snr_db: 0, stop: {bits: 1}, channel: {type: matrix, draws: {file: mätning.mat, variable: H}}}' >kanał/ü.yaml
export LC_ALL=C DISPLAY=:97 DFLINK_OPTS=-XX:+UseSerialGC JAVA_HOME=$PWD/shims
"$1" run kanał/ü.yaml --set 'curves=[{label: Größe}]' && test -s results/ü.png
""");
        assertThat(run(
                        folder,
                        "sh",
                        "try.sh",
                        Processes.LAUNCHER,
                        Path.of("src/test/resources/data/v73.mat")
                                .toAbsolutePath()
                                .toString()))
                .contains("mätning.mat: H, 5 draws", "Größe");
    }

    /** Such a program has the libraries, but no logger. */
    @Test
    void aProgramThatUsesTheApiIsNotWarnedOfLogging() throws Exception {
        Files.writeString(folder.resolve("Read.java"), """
                class Read {
                    public static void main(String[] files) {
                        System.out.print(dflink.results.Results.read(java.nio.file.Path.of(files[0])).points().size());
                    }
                }""");
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("slf4j-nop"))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(run(
                        folder,
                        tool("java"),
                        "-cp",
                        libraries,
                        "Read.java",
                        Path.of("src/test/resources/format-1.parquet")
                                .toAbsolutePath()
                                .toString()))
                .isEqualTo("4");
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
