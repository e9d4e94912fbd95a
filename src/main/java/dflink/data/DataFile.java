package dflink.data;

import dflink.config.ArrayKind;
import dflink.config.BadInputException;
import dflink.config.DataSource;
import dflink.config.Json;
import dflink.config.Network;
import dflink.config.Node;
import dflink.config.Numbers;
import dflink.config.Options;
import dflink.config.Reading;
import dflink.config.Tensor;
import dflink.config.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A data file in memory. Each way of reading it is done once, and its numbers are shared by all that ask. */
final class DataFile implements DataSource {
    private static final String DAMAGED = "the file is damaged or cut short; save or copy it again";

    private final byte[] bytes;
    private final String sha256;
    private final Optional<Path> path;
    private final Map<List<Object>, Reading> readings = new HashMap<>();
    private final Map<String, Network> networks = new HashMap<>();

    DataFile(byte[] bytes, Optional<Path> path) {
        this.bytes = bytes;
        this.path = path;
        sha256 = Json.sha256(bytes);
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public String sha256() {
        return sha256;
    }

    @Override
    public Optional<Path> path() {
        return path;
    }

    @Override
    public synchronized Reading read(Node.Mapping keys, ArrayKind kind) {
        return readings.computeIfAbsent(List.of(keys.toJson(), kind), same -> readOnce(keys, kind));
    }

    @Override
    public synchronized Network network(Node.Mapping keys) {
        String name = new Options(keys, List.of(FileKeys.FILE), "a Touchstone file").get(FileKeys.FILE);
        try {
            // In version 1 the name gives the number of ports.
            return networks.computeIfAbsent(name, same -> Touchstone.read(name, bytes));
        } catch (BadInputException e) {
            throw keys.bad(name + ": " + e.getMessage());
        } catch (OutOfMemoryError e) {
            throw keys.bad(name + ": " + TextFiles.tooLargeForHeap());
        }
    }

    private Reading readOnce(Node.Mapping keys, ArrayKind kind) {
        Options options = new Options(keys, FileKeys.ALL, "a data file");
        Format format = Format.of(bytes);
        Reading reading = decode(keys, options, format, kind);
        format.refuseIdleKeys(options);
        return reading;
    }

    private Reading decode(Node.Mapping keys, Options options, Format format, ArrayKind kind) {
        String name = options.get(FileKeys.FILE);
        try {
            Variable variable = Variable.choose(
                    format.variables(bytes, options, kind),
                    options.find(FileKeys.VARIABLE).filter(any -> format.hasVariables()));
            StoredArray array = variable.loader().orElseThrow().load();
            Arrangement.Arranged arranged =
                    Arrangement.of(array, kind, options.find(FileKeys.AXES).orElse(List.of()));
            requireFinite(arranged.numbers());
            return new Reading(
                    arranged.numbers(),
                    name + ": " + (variable.name().isEmpty() ? "" : variable.name() + ", ")
                            + summary(arranged.numbers(), kind)
                            + array.remarks().stream()
                                    .map(remark -> "; " + remark)
                                    .collect(Collectors.joining()),
                    arranged.warning().map(warning -> name + ": " + warning));
        } catch (BadInputException e) {
            throw keys.bad(name + ": " + e.getMessage());
        } catch (IOException | StackOverflowError e) {
            throw keys.bad(name + ": " + DAMAGED);
        } catch (RuntimeException | NoClassDefFoundError e) {
            // The HDF5 library looks for LZ4, which is not bundled, if a file claims to use it.
            if (format.isReadByLibrary()) {
                throw keys.bad(name + ": " + DAMAGED);
            }
            throw e;
        } catch (OutOfMemoryError e) {
            throw keys.bad(name + ": " + TextFiles.tooLargeForHeap());
        }
    }

    private static void requireFinite(Tensor numbers) {
        numbers.firstOutOfRange().ifPresent(at -> {
            String where = numbers.shape().size() == 3
                    ? "matrix " + at / (numbers.rows() * numbers.columns())
                    : numbers.shape().size() == 2 ? "row " + at / numbers.columns() : "item " + at;
            throw new BadInputException(where + ", counted from 0, has " + Numbers.format(numbers.get(at))
                    + ", and every number must be finite and at most 1e15 in size; remove or rescale it");
        });
    }

    private static String summary(Tensor numbers, ArrayKind kind) {
        String type = numbers.isReal() ? ", real" : ", complex";
        String antennas = numbers.rows() + " rx by " + numbers.columns() + " tx";
        String sides = Numbers.counted(numbers.rows(), "row") + " by " + Numbers.counted(numbers.columns(), "column");
        return switch (kind) {
            case LIST -> numbers.describeShape() + type + ", the first " + first(numbers);
            case MATRIX -> sides + type;
            case MATRICES -> numbers.matrixCount() + " of " + sides + type;
            case CHANNEL -> antennas + type + gain(numbers, numbers.size());
            case DRAWS ->
                Numbers.counted(numbers.matrixCount(), "draw") + " of " + antennas + type
                        + gain(numbers, numbers.size());
            case TAPS ->
                numbers.isVector()
                        ? Numbers.counted(numbers.size(), "tap") + type + gain(numbers, 1)
                        : Numbers.counted(numbers.matrixCount(), "tap") + " of " + antennas + type
                                + gain(numbers, numbers.rows() * numbers.columns());
        };
    }

    private static String first(Tensor numbers) {
        return Json.brief(Json.complex(numbers.get(0)));
    }

    /** The mean energy that a receive antenna gets from a transmit antenna. */
    private static String gain(Tensor numbers, int paths) {
        return ", mean gain " + Numbers.format(Math.rint(10 * Numbers.toDecibels(numbers.energy() / paths)) / 10)
                + " dB";
    }
}
