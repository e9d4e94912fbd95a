package dflink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

/**
 * A program written for a release keeps working: its API signatures, commands, flags, campaign keys and result columns
 * are all still there. The list is that of release 0.1.0. A new release adds its own, which this test leaves in
 * {@code target/surface.txt}.
 */
class CompatibilityTest {
    @Test
    void allThatWasReleasedIsStillThere() throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released-surface.txt"));
        SortedSet<String> now = Surface.lines();
        Files.write(Path.of("target/surface.txt"), now);

        assertThat(released.stream().filter(line -> !now.contains(line)))
                .as("what was released and is gone or changed")
                .isEmpty();
        assertThat(now.stream().filter(line -> !released.contains(line) && breaksOldPrograms(line, released)))
                .as("additions that an old program would have to supply")
                .isEmpty();
    }

    /** A new abstract method of a released interface, or a new flag that a released command requires. */
    private static boolean breaksOldPrograms(String line, List<String> released) {
        String owner = line.replaceFirst(
                        "api public abstract .* (\\S+)\\.\\w+\\(.*", "api public abstract interface $1")
                .replaceFirst("(command \\S+) .*, required", "$1");
        return !owner.equals(line) && released.contains(owner);
    }
}
