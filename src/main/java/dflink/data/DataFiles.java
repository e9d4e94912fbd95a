package dflink.data;

import dflink.config.Node;
import dflink.config.Place;
import dflink.config.TextFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads the files that a campaign names, each once. */
public final class DataFiles {
    private final Path folder;
    private final Map<Path, DataFile> loaded = new HashMap<>();

    private final Map<String, DataFile> inMemory = new HashMap<>();

    public DataFiles(Path folder) {
        this.folder = folder;
    }

    /** The {@code contents} of some files, by name, are not sought in the folder. */
    public DataFiles(Path folder, Map<String, byte[]> contents) {
        this(folder);
        contents.forEach((name, bytes) -> inMemory.put(name, new DataFile(bytes.clone(), Optional.empty())));
    }

    /** For the files that this one names. */
    public static DataFiles beside(Path file) {
        Path folder = file.getParent();
        return new DataFiles(folder == null ? Path.of("") : folder);
    }

    /** The file that a mapping names, or else the mapping itself. */
    public Node resolve(Node.Mapping mapping) {
        if (!namesFile(mapping)) {
            return new StoredFiles(folder, List.of()).resolve(mapping);
        }
        String name = FileKeys.FILE.type().read(mapping.find(Node.Data.FILE).orElseThrow());
        if (inMemory.containsKey(name)) {
            return new Node.Data(mapping, inMemory.get(name));
        }
        try {
            Path file = folder.resolve(name);
            return new Node.Data(
                    mapping, loaded.computeIfAbsent(file.toAbsolutePath(), same -> load(file, mapping.place())));
        } catch (InvalidPathException e) {
            throw mapping.bad("'" + name
                    + "' is not a file name that this system can use; rename the file, or use a UTF-8 locale");
        }
    }

    static boolean namesFile(Node.Mapping mapping) {
        return mapping.find(Node.Data.FILE).isPresent()
                && Node.Data.KEYS.containsAll(mapping.entries().keySet());
    }

    static DataFile load(Path file, Place blame) {
        return new DataFile(TextFiles.read(file, Limits.MAX_MEGABYTES, blame), Optional.of(file.toAbsolutePath()));
    }
}
