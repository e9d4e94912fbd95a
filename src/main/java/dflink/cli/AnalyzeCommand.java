package dflink.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dflink.Campaign;
import dflink.Simulator;
import dflink.config.Numbers;
import dflink.config.ValueTypes;
import dflink.report.TextTable;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        description = "Give the design and theory of each point on a fixed channel, without Monte Carlo.")
final class AnalyzeCommand extends Action {
    private static final List<String> TABULATED = List.of(
            "label",
            "snr_db",
            "sinr_db",
            "rate",
            "capacity",
            "effective_snr_db",
            "matched_filter_bound_db",
            "order",
            "delay",
            "bits",
            "uses",
            "cost",
            "note");

    @Parameters(paramLabel = "CAMPAIGN", description = "A campaign file.")
    Path file = Path.of("");

    @CommandLine.Option(
            names = "--format",
            paramLabel = "table|json",
            description = "A summary (default), or everything, filters included.")
    String format = "table";

    @Mixin
    CampaignFlags flags = new CampaignFlags();

    @Override
    public Integer call() {
        boolean json =
                read("--format", format, ValueTypes.choice("table", "json")).equals("json");
        Campaign campaign = flags.load(file);
        String analysis;
        try (ProgressLine progress = new ProgressLine(campaign.name(), err())) {
            analysis = new Simulator().onProgress(progress).analyze(campaign);
        }
        if (json) {
            out().println(analysis);
            return 0;
        }
        Stream<List<String>> rows = JsonParser.parseString(analysis).getAsJsonArray().asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(point -> TABULATED.stream()
                        .map(key -> point.has(key) ? brief(point.get(key)) : "")
                        .toList());
        out().print(TextTable.of(Stream.concat(Stream.of(TABULATED), rows).toList()));
        return 0;
    }

    private static String brief(JsonElement value) {
        if (value instanceof JsonArray list) {
            return list.asList().stream().limit(8).map(AnalyzeCommand::brief).collect(Collectors.joining(" "))
                    + (list.size() > 8 ? " ... (" + list.size() + ")" : "");
        }
        return value.isJsonNull()
                ? "-"
                : value.getAsJsonPrimitive().isNumber() ? Numbers.rounded(value.getAsDouble(), 5) : value.getAsString();
    }
}
