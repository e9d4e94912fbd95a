package dflink.cli;

import static java.util.Objects.requireNonNull;

import dflink.config.BadInputException;
import dflink.config.ValueTypes;
import dflink.report.Chart;
import dflink.report.Figure;
import dflink.report.Measure;
import dflink.report.TextTable;
import dflink.results.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "plot", description = "Plot result files, with error bars, theory and upper bounds.")
final class PlotCommand extends Action {
    @Parameters(arity = "1..*", paramLabel = "RESULT", description = "Parquet files.")
    List<Path> files = new ArrayList<>();

    @CommandLine.Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "A .png or .svg file.")
    Path output = Path.of("");

    @CommandLine.Option(names = "--y", paramLabel = "ber|ser|fer|bler|rate", description = "Default: ber.")
    String measure = "ber";

    @CommandLine.Option(
            names = "--x",
            paramLabel = "snr|ebn0|KEY",
            description = "Default: the SNR, or a swept key if there is one SNR.")
    @Nullable
    String axis;

    @CommandLine.Option(names = "--user", paramLabel = "N", description = "One user's BER; users count from 0.")
    @Nullable
    Integer user;

    @Override
    public Integer call() {
        if (!output.toString().matches("(?is).*\\.(png|svg)")) {
            throw new BadInputException("-o: '" + output + "' must end in .png or .svg");
        }
        write(
                        Figure.of(
                                Results.read(files.toArray(new Path[0])),
                                read("--y", measure, ValueTypes.choice(Measure.class)),
                                Optional.ofNullable(axis),
                                Optional.ofNullable(user)),
                        output)
                .ifPresent(warning -> err().println(TextTable.printable(warning)));
        return 0;
    }

    /** Returns any warning. */
    static Optional<String> write(Figure figure, Path file) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            return Chart.write(figure, file).map(warning -> "warning: " + warning);
        } catch (IOException e) {
            throw new BadInputException(
                    file + ": cannot write the plot (" + BadInputException.describe(e) + "); choose another place");
        } catch (LinkageError | InternalError e) {
            throw new BadInputException(file + ": this Java cannot draw (" + e.getMessage()
                    + "); install a full JDK with the freetype library");
        }
    }
}
