package dflink.config;

import java.nio.file.Path;
import java.util.Optional;

/** A data file in memory. Its numbers are read only once a key says what kind of array they make. */
public interface DataSource {
    /** The array that these keys choose: the file's name, and those beside it that say how to read it. */
    Reading read(Node.Mapping keys, ArrayKind kind);

    /** Its S-parameters, if it is a Touchstone file. A refusal is placed at these keys. */
    Network network(Node.Mapping keys);

    /** The file as it is on disk. The caller must not change it. */
    byte[] bytes();

    String sha256();

    /** Where the file was found, unless it came inside a result file. */
    Optional<Path> path();
}
