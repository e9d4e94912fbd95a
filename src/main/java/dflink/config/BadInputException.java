package dflink.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Input that the user can mend. The message says where, what and how. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    /** Says what went wrong with a file in plain words. */
    public static String describe(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof FileSystemException system) {
            return system.getReason() == null
                    ? "a file is in the way"
                    : system.getReason().toLowerCase(Locale.ROOT);
        }
        return String.valueOf(fault.getMessage()).toLowerCase(Locale.ROOT);
    }
}
