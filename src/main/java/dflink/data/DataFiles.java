package dflink.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dflink.config.BadInputException;
import dflink.config.Node;
import dflink.config.Place;
import dflink.config.Tensor;
import dflink.config.TextFiles;
import dflink.config.ValueTypes;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Replaces each {@code {file: NAME}} by the numbers in that file. */
public final class DataFiles {
    private static final int MOST_MEGABYTES = 32;

    private final Path folder;
    private final Map<String, Node.Data> loaded = new HashMap<>();

    public DataFiles(Path folder) {
        this.folder = folder;
    }

    /** For the files that this one names. */
    public static DataFiles beside(Path file) {
        Path folder = file.getParent();
        return new DataFiles(folder == null ? Path.of("") : folder);
    }

    public Node resolve(Node.Mapping mapping) {
        if (!mapping.entries().keySet().equals(Set.of("file"))) {
            return embedded(mapping);
        }
        String name = ValueTypes.TEXT.read(mapping.find("file").orElseThrow());
        Node.Data data = loaded.computeIfAbsent(name, unused -> {
            try {
                return read(
                        mapping.place(), name, TextFiles.read(folder.resolve(name), MOST_MEGABYTES, mapping.place()));
            } catch (InvalidPathException e) {
                throw mapping.bad("'" + name + "' is not a file name that this system can use; rename the file");
            }
        });
        return new Node.Data(mapping.place(), name, data.base64(), data.numbers());
    }

    /** A file whose bytes stand in the tree itself, as in a result file's campaign. */
    public static Node embedded(Node.Mapping mapping) {
        if (!mapping.entries().keySet().equals(Set.of("file", "base64"))) {
            return mapping;
        }
        String text = ValueTypes.TEXT.read(mapping.find("base64").orElseThrow());
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException e) {
            throw mapping.bad("the embedded file is damaged; remove 'base64' to read it from disk");
        }
        return read(mapping.place(), ValueTypes.TEXT.read(mapping.find("file").orElseThrow()), bytes);
    }

    private static Node.Data read(Place place, String name, byte[] bytes) {
        Function<String, BadInputException> bad = problem -> place.bad(name + ": " + problem);
        if (bytes.length > 1
                && ((bytes[0] == 'P' && bytes[1] == 'K')
                        || new String(bytes, 0, Math.min(8, bytes.length), UTF_8).matches("MATLAB \\d"))) {
            throw bad.apply("workbooks, .npz and .mat files are not read; save one array as CSV or .npy");
        }
        Tensor numbers =
                Npy.recognises(bytes) ? Npy.read(bytes, bad) : new Csv(bad).read(TextFiles.decode(bytes, place));
        return new Node.Data(place, name, Base64.getEncoder().encodeToString(bytes), numbers);
    }
}
