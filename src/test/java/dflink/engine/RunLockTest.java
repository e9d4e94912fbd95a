package dflink.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLockTest {
    private final List<String> messages = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void aFileSystemWithoutLocksIsWarnedOf() throws IOException {
        RunLock.take(
                        folder.resolve("lock"),
                        channel -> {
                            throw new IOException("No locks available");
                        },
                        messages::add)
                .orElseThrow()
                .close();
        assertThat(messages).singleElement().asString().contains("has no locks");
        assertThat(folder).isEmptyDirectory();
    }

    /** Between our opening and our locking, the holder removes the file, and a third run makes and locks a new one. */
    @Test
    void aLockOnARemovedFileDoesNotCount() throws IOException {
        Path file = folder.resolve("lock");
        AtomicInteger calls = new AtomicInteger();
        RunLock.Locker overtaken = channel -> {
            if (calls.incrementAndGet() > 1) {
                return false;
            }
            Files.delete(file);
            Files.createFile(file);
            return channel.tryLock() != null;
        };
        assertThat(RunLock.take(file, overtaken, messages::add)).isEmpty();
        assertThat(file).exists();
    }

    @Test
    void aFileThatWasOnlyRemovedIsMadeAndLockedAgain() throws IOException {
        Path file = folder.resolve("lock");
        AtomicInteger calls = new AtomicInteger();
        RunLock.Locker late = channel -> {
            if (calls.incrementAndGet() == 1) {
                Files.delete(file);
            }
            return channel.tryLock() != null;
        };
        RunLock lock = RunLock.take(file, late, messages::add).orElseThrow();
        try (FileChannel other = FileChannel.open(file, StandardOpenOption.WRITE)) {
            assertThatThrownBy(other::tryLock).isInstanceOf(OverlappingFileLockException.class);
        }
        lock.close();
        assertThat(messages).isEmpty();
    }
}
