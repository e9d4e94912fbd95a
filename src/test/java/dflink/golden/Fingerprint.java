package dflink.golden;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dflink.campaign.CampaignText;
import dflink.campaign.Plan;
import dflink.campaign.Plugins;
import dflink.campaign.Task;
import dflink.config.BadInputException;
import dflink.config.Json;
import dflink.engine.Worker;
import dflink.lanes.Circuit;
import dflink.lanes.Kernel;
import dflink.monitor.TrialShape;
import dflink.stats.ErrorSums;
import dflink.stats.Moments;
import dflink.stats.Tally;
import examples.KBest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * All that is pinned of one link.
 *
 * @param line for the golden file: the resume key, each chunk's raw counts, and digests of the rest
 * @param details the text behind the digests
 */
record Fingerprint(String line, String details) {
    private static final Plugins PLUGINS = Plugins.NONE.withClass(KBest.class);

    /** A refusal names the file, the line and a key, and gives a reason. */
    private static final Pattern REFUSAL =
            Pattern.compile("campaign:1: ((?:channel|transmitter|receiver|modulation|method|code)\\S*): .{30,}");

    static Fingerprint of(String link, Kernel vector) {
        Task task;
        try {
            task = Plan.of(CampaignText.parse("{" + link + "}", Path.of("")).with(PLUGINS))
                    .tasks()
                    .get(0);
            task.check();
        } catch (BadInputException refusal) {
            Matcher message = REFUSAL.matcher(refusal.getMessage());
            assertThat(message.matches()).as("%s: %s", link, refusal).isTrue();
            return new Fingerprint("refused at " + message.group(1), refusal.getMessage());
        }
        List<Tally> chunks = new Worker(() -> vector).run(List.of(task), 0, 2).get(0);
        Tally alone = secondChunkBetweenGuards(task);
        assertThat(exactly(alone) + otherSections(alone))
                .as("the second chunk alone, on the plain kernel, of %s", link)
                .isEqualTo(exactly(chunks.get(1)) + otherSections(chunks.get(1)));
        String tallies = chunks.stream().map(Fingerprint::exactly).collect(Collectors.joining("\n"));
        String others = otherSections(chunks.get(0)) + otherSections(chunks.get(1));
        String analysis = analysis(task);
        // A plug-in's key holds a digest of its class files, which differ from compiler to compiler.
        String key = link.contains("k-best") ? "plug-in" : task.key().replace(' ', '/');
        return new Fingerprint(
                "key=" + key + " errors=" + errors(chunks.get(0)) + "," + errors(chunks.get(1)) + " tallies="
                        + digest(tallies) + " analyze=" + (analysis.isEmpty() ? "refused" : digest(analysis))
                        + (others.isEmpty() ? "" : " sections=" + digest(others)),
                tallies + others + "\n" + analysis);
    }

    /** A step that read past its memory would meet NaNs and move the counts, and one that wrote there would be seen. */
    private static Tally secondChunkBetweenGuards(Task task) {
        Circuit circuit = new Circuit(task.curve().seed(), true);
        TrialShape shape = task.operatingPoint().shape();
        Supplier<Tally> tally = task.operatingPoint().wire(circuit);
        circuit.close(new float[0]);
        circuit.runChunk(1, shape.batches(), shape.draws(), shape.steps());
        assertThat(circuit.guardsAreIntact())
                .as("the guard rows of %s", task.curve().settings())
                .isTrue();
        return tally.get();
    }

    private static String errors(Tally tally) {
        return tally.counts().bitErrors() + "/" + tally.counts().bits();
    }

    /** Every number but the time taken, to the last bit. */
    private static String exactly(Tally tally) {
        return String.join(
                "; ",
                "counts "
                        + List.of(
                                tally.counts().trials(),
                                tally.counts().trialErrors(),
                                tally.counts().symbols(),
                                tally.counts().symbolErrors(),
                                tally.counts().bits(),
                                tally.counts().bitErrors()),
                "bits " + exactly(tally.bits()),
                "symbols " + exactly(tally.errors().symbols()),
                "slots " + exactly(tally.errors().slots()),
                "bursts "
                        + Arrays.stream(tally.totals("bursts").orElse(new double[0]))
                                .mapToObj(Math::round)
                                .toList(),
                "frames " + exactly(tally.errors().frameErrors()),
                "rate " + exactly(tally.totals("rate").orElse(new double[] {Double.NaN})),
                "drift " + exactly(tally.errors().drift(), tally.errors().driftSquares())
                        + tally.totals("diverged")
                                .filter(totals -> totals[0] > 0)
                                .map(totals -> "; diverged " + (long) totals[0])
                                .orElse(""));
    }

    /** Those of further monitors. They have a digest of their own, since adding one leaves the stored counts valid. */
    private static String otherSections(Tally tally) {
        return tally.sections().stream()
                .filter(section ->
                        !List.of(ErrorSums.NAME, "bursts", "rate", "diverged").contains(section.name()))
                .map(section -> "\n" + section.name() + " " + Arrays.toString(section.toWords()))
                .collect(Collectors.joining());
    }

    private static String exactly(Moments sums) {
        return exactly(sums.errors(), sums.sent(), sums.errorSquares(), sums.products(), sums.sentSquares())
                + (sums.exponent() == 0 ? "" : " in units of 2^" + sums.exponent());
    }

    private static String exactly(double... values) {
        return DoubleStream.of(values).mapToObj(Double::toHexString).collect(Collectors.joining(" "));
    }

    /** With its keys sorted and without the note, whose wording may change. Empty for a random channel. */
    private static String analysis(Task task) {
        try {
            Map<String, JsonElement> sorted = new TreeMap<>(task.analyse().asMap());
            sorted.remove("note");
            return sorted.toString();
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining("fixed channel");
            return "";
        }
    }

    private static String digest(String text) {
        return Json.sha256(text.getBytes(UTF_8)).substring(0, 12);
    }
}
