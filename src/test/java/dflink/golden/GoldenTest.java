package dflink.golden;

import static org.assertj.core.api.Assertions.assertThat;

import dflink.lanes.Kernel;
import dflink.link.Catalogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every link gives exactly the tallies, the analysis and the resume key in {@code src/test/resources/golden}, on both
 * kernels, or is refused as it says there. After a change that is meant to move them, write those files anew:
 *
 * <pre>./mvnw test -Dtest=GoldenTest -Dgolden.write</pre>
 */
@TestMethodOrder(MethodOrderer.MethodName.class)
class GoldenTest {
    private static final Path PINNED = Path.of("src/test/resources/golden");
    private static final Path DETAILS = Path.of("target/golden");
    private static final String ARROW = " => ";

    static List<GoldenLinks.Group> groups() {
        return GoldenLinks.groups();
    }

    @ParameterizedTest
    @MethodSource("groups")
    void everyLinkIsAsPinned(GoldenLinks.Group group) throws IOException {
        Kernel vector = Kernel.fastest();
        assertThat(vector.name())
                .as("the kernel in use (%s)", Kernel.handicap().orElse("no reason known"))
                .startsWith("vector");
        List<Fingerprint> found = group.links().parallelStream()
                .map(link -> Fingerprint.of(group.common() + link, vector))
                .toList();
        List<String> lines = new ArrayList<>();
        List<String> details = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            lines.add(group.links().get(i) + ARROW + found.get(i).line());
            details.add(group.links().get(i) + "\n" + found.get(i).details() + "\n");
        }
        Files.write(Files.createDirectories(DETAILS).resolve(group.name() + ".txt"), details);

        Path file = PINNED.resolve(group.name() + ".txt");
        List<String> pinned = Files.exists(file) ? Files.readAllLines(file) : List.of();
        assertThat(movedUnderTheSameKey(pinned, lines))
                .as("links whose tallies changed while their resume key did not, so that old counts would be mixed"
                        + " with new ones; see 'When counts change' in docs/testing.md")
                .isEmpty();
        if (Boolean.getBoolean("golden.write")) {
            Files.writeString(file, String.join("\n", lines) + "\n");
            return;
        }
        assertThat(lines.stream().filter(line -> !pinned.contains(line)))
                .as("lines that are not in %s; the numbers behind the digests are in %s", file, DETAILS)
                .isEmpty();
        assertThat(lines).hasSameSizeAs(pinned);
    }

    private static List<String> movedUnderTheSameKey(List<String> pinned, List<String> lines) {
        Map<String, String> before = pinned.stream()
                .filter(GoldenTest::hasKey)
                .collect(Collectors.toMap(line -> field(line, "key"), line -> field(line, "tallies"), (a, b) -> a));
        return lines.stream()
                .filter(GoldenTest::hasKey)
                .filter(line -> before.containsKey(field(line, "key"))
                        && !before.get(field(line, "key")).equals(field(line, "tallies")))
                .toList();
    }

    private static boolean hasKey(String line) {
        return line.contains(ARROW + "key=") && !field(line, "key").equals("plug-in");
    }

    private static String field(String line, String name) {
        return line.replaceFirst(".* " + name + "=(\\S+).*", "$1");
    }

    @Test
    void everyPartOfTheCatalogueRunsInSomePinnedLink() throws IOException {
        List<String> running = new ArrayList<>();
        for (GoldenLinks.Group group : groups()) {
            Path file = PINNED.resolve(group.name() + ".txt");
            (Files.exists(file) ? Files.readAllLines(file) : List.<String>of())
                    .stream().filter(GoldenTest::hasKey).forEach(line -> running.add(group.common() + line));
        }
        Catalogue.BUILT_IN
                .families()
                .forEach(family -> family.names()
                        .forEach(name -> assertThat(running)
                                .as("links with the %s %s", family.key(), name)
                                .anyMatch(link ->
                                        link.matches(".*" + family.key() + ": (\\{type: )?" + name + "[,} ].*"))));
    }
}
