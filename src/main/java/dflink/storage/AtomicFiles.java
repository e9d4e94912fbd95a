package dflink.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Replaces a file in one step, so that a kill or a full disk leaves the old one whole. */
public final class AtomicFiles {
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private AtomicFiles() {}

    /** Writes a file's contents. */
    @FunctionalInterface
    public interface Contents {
        void writeTo(Path file) throws IOException;
    }

    public static void replace(Path file, Contents contents) throws IOException {
        replace(file, contents, 3);
    }

    /** Windows refuses the rename while another program has the file open, which is mostly for a moment. */
    static void replace(Path file, Contents contents, int attempts) throws IOException {
        Path temporary = file.resolveSibling("." + file.getFileName() + ".part");
        try {
            contents.writeTo(temporary);
            try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            rename(temporary, file, attempts);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void rename(Path from, Path to, int attempts) throws IOException {
        for (int left = attempts - 1; ; left--) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                return;
            } catch (FileSystemException e) {
                if (left == 0) {
                    throw e;
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }
}
