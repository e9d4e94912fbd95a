package dflink;

import static dflink.Runs.campaign;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run leaves no thread and no open file behind. */
class CleanUpTest {
    private static final Path OPEN_FILES = Path.of("/proc/self/fd");

    /** It reads a resource and a class of another jar only once it runs. */
    private static final String PLUGIN = """
            import dflink.plugin.*;
            public class Constant implements ReceiverPlugin {
                public String name() { return "constant"; }
                public Detector prepare(ChannelDraw draw) {
                    try (java.io.InputStream in = getClass().getResourceAsStream("point.txt")) {
                        int point = Library.digit(in.read());
                        return y -> new int[] {point};
                    } catch (java.io.IOException e) {
                        throw new IllegalStateException(e);
                    }
                }
            }
            class Library { static int digit(int character) { return character - '0'; } }
            """;

    private static List<String> workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("dflink-worker"))
                .toList();
    }

    /** The last three are cancelled in the middle of their first chunk. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "channel: awgn",
                "channel: {type: rayleigh, tx: 16, rx: 16, block: 100000}, receiver: lr-dfe",
                "channel: {type: rayleigh, tx: 16, rx: 64, block: 10000}, method: importance",
                "channel: {type: rayleigh-isi, profile_db: [0, -3, -6], tx: 12, rx: 12, block: 10000}"
            })
    void workersEndWithACancelledRun(String link) {
        AtomicInteger ticks = new AtomicInteger();
        new Simulator()
                .threads(2)
                .cancelWhen(() -> ticks.incrementAndGet() > 2)
                .run(campaign("snr_db: 20, stop: {bits: 1e15}, " + link));
        assertThat(workers()).isEmpty();
    }

    @Test
    void workersEndWithAnInterruptedRunWhichStaysInterrupted() {
        new Simulator()
                .onProgress(progress -> Thread.currentThread().interrupt())
                .run(campaign("snr_db: 20, stop: {bits: 1e15}, channel: awgn"));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(workers()).isEmpty();
    }

    @Test
    void noPluginJarStaysOpen(@TempDir Path temporary) throws IOException {
        assumeTrue(Files.isDirectory(OPEN_FILES), "only Linux lists the open files");
        Path folder = temporary.toRealPath();
        Path source = Files.writeString(folder.resolve("Constant.java"), PLUGIN);
        Files.writeString(folder.resolve("point.txt"), "3");
        Path manifest = Files.writeString(folder.resolve("manifest"), "Class-Path: library.jar\n");
        Path jar = folder.resolve("plugin.jar");
        tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source);
        tool("jar", "cf", folder.resolve("library.jar"), "-C", folder, "Library.class");
        tool("jar", "cfm", jar, manifest, "-C", folder, "Constant.class", "-C", folder, "point.txt");

        Campaign campaign = campaign("snr_db: 20, stop: {bits: 1}, channel: awgn, receiver: constant")
                .withPlugin(jar);
        for (int run = 0; run < 2; run++) {
            assertThat(new Simulator().run(campaign).points().get(0).ber()).isBetween(0.48, 0.52);
            assertThat(openFiles()).noneMatch(file -> file.startsWith(folder));
        }
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    private static List<Path> openFiles() throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> links = Files.list(OPEN_FILES)) {
            for (Path link : links.toList()) {
                if (Files.exists(link)) {
                    files.add(Files.readSymbolicLink(link));
                }
            }
        }
        return files;
    }
}
