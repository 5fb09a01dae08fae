package dev.tstar.journal.file;

import dev.tstar.core.order.Fact;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Durability;
import dev.tstar.journal.EarlierFactSearch;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.JournalStore;
import dev.tstar.text.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** The journal in a state folder. It has one writer and no standbys. */
public final class FileJournalStore implements JournalStore {
    /** Bounds what a restart replays on top of a snapshot. */
    public static final int SEGMENT_BYTES = 32 * 1024 * 1024;

    private final Path stateDir;
    private final Path movedNotice;
    private final JournalFolder folder;
    private final Settings settings;

    record Settings(Durability durability, int segmentBytes, Clock clock) {}

    public FileJournalStore(Path stateDir, Durability durability) {
        this(stateDir, new Settings(durability, SEGMENT_BYTES, Clock.systemUTC()));
    }

    FileJournalStore(Path stateDir, Settings settings) {
        this.stateDir = stateDir;
        this.settings = settings;
        movedNotice = stateDir.resolve("MOVED");
        folder = new JournalFolder(stateDir.resolve("journal"));
    }

    @Override
    public Opened open(Consumer<String> standingBy) throws IOException {
        try {
            JournalFolder.create(folder.path());
            return openUnder(FolderLock.take(stateDir));
        } catch (FileSystemException e) {
            throw new IOException("cannot use the state folder " + stateDir + ": " + reason(e), e);
        }
    }

    @Override
    public void readBatches(Consumer<List<Entry>> reader) throws IOException {
        requireJournal();
        Map.Entry<Integer, Path> oldest = folder.segments().firstEntry();
        if (oldest != null && oldest.getKey() > 1) {
            throw new IOException("the whole history is needed, and the segments before " + oldest.getValue()
                    + " are missing; bring them back from the archive");
        }
        new SegmentReader(folder).read(1, Integer.MAX_VALUE, reader);
    }

    @Override
    public void readFactsSince(long timeNanos, Consumer<Fact> reader) throws IOException {
        requireJournal();
        SegmentReader segments = new SegmentReader(folder);
        EarlierFactSearch earlier = new EarlierFactSearch(timeNanos);
        int first = 1;
        for (int number : folder.segments().descendingKeySet()) {
            first = number;
            segments.read(number, number + 1, earlier);
            if (earlier.found()) {
                break;
            }
        }
        segments.read(
                first, Integer.MAX_VALUE, batch -> CommitBuffer.facts(batch).forEach(reader));
    }

    @Override
    public JournalState readState() throws IOException {
        requireJournal();
        return new SegmentReader(folder).recover().state();
    }

    @Override
    public String describe() {
        return folder.path().toString();
    }

    /** Whether a server could start from this folder and find a history in it. */
    public boolean isCurrent() throws IOException {
        return !Files.exists(movedNotice) && exists();
    }

    /** Keeps servers out while the journal is copied. */
    public Closeable lock() throws IOException {
        requireJournal();
        new UnsyncedMark(folder).requireSameBoot();
        return FolderLock.take(stateDir);
    }

    public Optional<String> movedTo() throws IOException {
        return Files.exists(movedNotice)
                ? Optional.of(Files.readString(movedNotice).strip())
                : Optional.empty();
    }

    /** From now on the folder can be read, but no server will start from it. */
    public void markMovedTo(String destination) throws IOException {
        JournalFolder.publish(movedNotice, Durability.DISK, StandardCharsets.UTF_8.encode(destination + "\n"));
    }

    /** Words the fault, since some file exceptions have only a path for a message, or nothing. */
    static String reason(IOException e) {
        if (e instanceof AccessDeniedException denied) {
            return "permission denied for " + denied.getFile();
        }
        if (e instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is not a folder";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }

    private Opened openUnder(FolderLock lock) throws IOException {
        try {
            Optional<String> destination = movedTo();
            if (destination.isPresent()) {
                throw new IOException("the journal in " + stateDir + " was moved to "
                        + destination.get()
                        + ", and trading from the old copy would repeat orders; set Journal under [ROUTER]");
            }
            new UnsyncedMark(folder).requireSameBoot();
            SegmentReader.Recovered recovered = new SegmentReader(folder).recover();
            return new Opened(new FileJournal(folder, settings, lock, recovered), recovered.state());
        } catch (IOException | RuntimeException | Error e) {
            lock.close();
            throw e;
        }
    }

    private boolean exists() throws IOException {
        return !folder.segments().isEmpty() || !folder.snapshots().isEmpty();
    }

    private void requireJournal() throws IOException {
        if (!exists()) {
            throw new BadInputException("there is no journal in " + stateDir + "; give the server's state folder");
        }
    }
}
