package dflink.cli;

import dflink.config.ValueTypes;
import dflink.report.Crossings;
import dflink.report.Formats;
import dflink.results.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print result files.")
final class ShowCommand extends Action {
    @Parameters(arity = "1..*", paramLabel = "RESULT", description = "Parquet files.")
    List<Path> files = new ArrayList<>();

    @CommandLine.Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "A summary (default), or every column.")
    String format = "table";

    @CommandLine.Option(
            names = "--at-ber",
            paramLabel = "BER",
            description =
                    "Give each curve's SNR at this BER, its bracket, its gap in SNR to the best, and its Eb/N0. It never extrapolates.")
    @Nullable
    String atBer;

    @Override
    public Integer call() {
        String chosen = read("--format", format, ValueTypes.choice("table", "csv", "json"));
        Results all = Results.read(files.toArray(new Path[0]));
        Results shown = atBer == null ? all : Crossings.at(all, read("--at-ber", atBer, ValueTypes.real(1e-300, 1)));
        out().print(
                        switch (chosen) {
                            case "csv" -> Formats.csv(shown);
                            case "json" -> Formats.json(shown);
                            default -> atBer == null ? Formats.table(shown) : Formats.plainTable(shown);
                        });
        return 0;
    }
}
