package dflink.engine;

import static java.util.Objects.requireNonNull;

import dflink.campaign.Correction;
import dflink.campaign.Task;
import dflink.config.BadInputException;
import dflink.config.Place;
import dflink.stats.Tally;
import dflink.storage.AtomicFiles;
import dflink.storage.ResultFile;
import dflink.storage.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A campaign's result file while it runs: locked against other runs, read for resuming, and never lost. */
public final class ResultStore implements AutoCloseable {
    /** The lock files that this process holds. Opening one twice would release its lock. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final Path lockFile;
    private final FileChannel lock;
    private final Consumer<String> messages;
    private final Map<String, Tally> stored = new HashMap<>();
    private final Map<String, List<String>> slotsByKey = new HashMap<>();

    /** The stored keys, by the part of them that no correction changes. */
    private final Map<String, String> keysByLink = new HashMap<>();

    private final Set<String> told = new HashSet<>();
    /** Whether the file on disk holds something that no later save will. */
    private boolean foreign;

    public ResultStore(Path folder, String name, boolean fresh, Consumer<String> messages) {
        this.messages = messages;
        Place place = new Place(folder.toString(), 0, "--out");
        try {
            file = folder.resolve(name + ".parquet");
            lockFile = Files.createDirectories(folder).toRealPath().resolve("." + name + ".lock");
            if (Files.isDirectory(file) || !Files.isWritable(folder)) {
                throw new FileSystemException(
                        file.toString(),
                        null,
                        Files.isDirectory(file) ? "a folder has the result file's name" : "permission denied");
            }
            lock = lock().orElseThrow(() -> new Place(file.toString(), 0, "")
                    .bad("another run is writing this file; wait for it to end, or choose another --out or name"));
        } catch (IOException e) {
            throw place.bad(
                    "cannot write results in this folder (" + BadInputException.describe(e) + "); choose another");
        } catch (InvalidPathException e) {
            throw place.bad("the name '" + name + "' cannot be a file name here; use plain letters, or a UTF-8 locale");
        }
        foreign = Files.exists(file) && (fresh || !load());
    }

    /** The lock counts only if its file is still the one at that path, since a finishing run removes it. */
    private Optional<FileChannel> lock() throws IOException {
        if (!HELD.add(lockFile)) {
            return Optional.empty();
        }
        boolean won = false;
        FileChannel channel = null;
        try {
            channel = FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            won = channel.tryLock() != null && Files.exists(lockFile);
            return won ? Optional.of(channel) : Optional.empty();
        } catch (OverlappingFileLockException e) {
            return Optional.empty();
        } finally {
            if (!won) {
                HELD.remove(lockFile);
                if (channel != null) {
                    channel.close();
                }
            }
        }
    }

    /** Returns whether the file held tallies. */
    private boolean load() {
        try {
            stored.putAll(TallyCodec.unpack(
                    Base64.getDecoder().decode(ResultFile.read(file).metadata().getOrDefault(ResultFile.TALLIES, ""))));
            stored.keySet().stream()
                    .sorted()
                    .forEach(slot -> slotsByKey
                            .computeIfAbsent(keyOf(slot), key -> new ArrayList<>())
                            .add(slot));
            slotsByKey.keySet().forEach(key -> keysByLink.put(key.replaceFirst("\\+.*", ""), key));
            return true;
        } catch (IOException | RuntimeException e) {
            stored.clear();
            return false;
        }
    }

    private static String keyOf(String slot) {
        return slot.substring(0, slot.indexOf('/'));
    }

    /** What an earlier run found for this point: under its own label, or else the shortest run of the same link. */
    public Tally stored(Task task) {
        explainIfOutdated(task);
        return Optional.ofNullable(stored.get(Tabulator.slot(task)))
                .or(() -> slotsByKey.getOrDefault(task.key(), List.of()).stream()
                        .map(slot -> requireNonNull(stored.get(slot)))
                        .min(Comparator.comparingLong(Tally::chunks)))
                .orElse(Tally.EMPTY);
    }

    /** Says once for each curve why counts of the same link are not used. */
    private void explainIfOutdated(Task task) {
        String old = keysByLink.get(task.linkKey());
        if (old == null
                || slotsByKey.containsKey(task.key())
                || !told.add(task.curve().label())) {
            return;
        }
        String faults = task.corrections().stream()
                .filter(correction -> !old.contains("+" + correction.name()))
                .map(Correction::fault)
                .collect(Collectors.joining(", and "));
        messages.accept("curve '" + task.curve().label() + "' starts again: its stored counts are from "
                + (faults.isEmpty() ? "a newer dflink" : "an earlier dflink, which " + faults));
    }

    /** Replaces the file. If that would drop any counts, the old file is first copied to {@code previous/}. */
    public void save(Table table, List<Run.State> states) {
        Map<String, Long> kept = states.stream()
                .collect(Collectors.toMap(
                        state -> state.checked().task().key(),
                        state -> state.tally().chunks(),
                        Math::max));
        try {
            if (foreign
                    || stored.entrySet().stream()
                            .anyMatch(old -> kept.getOrDefault(keyOf(old.getKey()), 0L)
                                    < old.getValue().chunks())) {
                keepPrevious();
            }
            ResultFile.write(file, table);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot write " + file + " (" + BadInputException.describe(e)
                            + "); the last good file stands, so make room and run again",
                    e);
        }
    }

    private void keepPrevious() throws IOException {
        Path folder = Files.createDirectories(file.resolveSibling("previous"));
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.parquet$", "");
        Path copy = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> folder.resolve(stem + "-" + n + ".parquet"))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        AtomicFiles.replace(copy, temporary -> Files.copy(file, temporary, StandardCopyOption.REPLACE_EXISTING));
        messages.accept("the earlier results are kept in " + copy);
        foreign = false;
        stored.clear();
    }

    @Override
    public void close() {
        try (lock) {
            Files.deleteIfExists(lockFile);
        } catch (IOException e) {
            messages.accept("could not remove " + lockFile + ", which does no harm");
        } finally {
            HELD.remove(lockFile);
        }
    }
}
