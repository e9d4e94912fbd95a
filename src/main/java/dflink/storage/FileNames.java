package dflink.storage;

import java.util.Optional;
import java.util.regex.Pattern;

/** The names that Windows allows a file. */
public final class FileNames {
    private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"|?*]");
    private static final Pattern DEVICE =
            Pattern.compile("(?is)(con|prn|aux|nul|(com|lpt)[0-9\u00b9\u00b2\u00b3]) *(\\..*)?");

    private FileNames() {}

    /** Why Windows would have no file of this name with an ending after it. */
    public static Optional<String> windowsObjection(String stem) {
        return FORBIDDEN
                .matcher(stem)
                .results()
                .map(found -> "Windows allows no " + found.group() + " in a file's name")
                .findFirst()
                .or(() -> Optional.of("on Windows, '" + stem + "' names a device")
                        .filter(any -> DEVICE.matcher(stem).matches()));
    }
}
