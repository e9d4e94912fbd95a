package dflink;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the packaged program, as a user does. */
final class Processes {
    static final Path JAR = Path.of("target/dflink.jar").toAbsolutePath();
    static final String LAUNCHER = Path.of("dflink").toAbsolutePath().toString();

    private Processes() {}

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Starts a command in a folder, on this JDK, with all its output in the folder's file {@code log}. */
    static Process start(Path folder, String log, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        return builder.start();
    }

    /** Returns the output of a command, which must succeed. */
    static String run(Path folder, String... command) throws IOException, InterruptedException {
        int status = start(folder, "log", command).waitFor();
        String output = Files.readString(folder.resolve("log"));
        assertThat(status).as(output).isZero();
        return output;
    }

    static List<List<Object>> counts(Path file) {
        return Runs.counts(Results.read(file).points());
    }

    static void awaitFile(Path file, Process writer) throws InterruptedException {
        while (!Files.exists(file)) {
            assertThat(writer.isAlive())
                    .as("the process that should write %s", file)
                    .isTrue();
            Thread.sleep(20);
        }
    }

    /** The example plug-ins, compiled and packed as the manual says. */
    static void buildPlugin(Path folder) throws IOException, InterruptedException {
        run(
                folder,
                tool("javac"),
                "-proc:none",
                "-cp",
                JAR.toString(),
                "-d",
                "classes",
                example("KBest"),
                example("Exhaustive"),
                example("Keyhole"),
                example("MaximumRatio"));
        run(folder, tool("jar"), "cf", "k-best.jar", "-C", "classes", ".");
    }

    private static String example(String name) {
        return Path.of("src/test/java/examples", name + ".java")
                .toAbsolutePath()
                .toString();
    }
}
