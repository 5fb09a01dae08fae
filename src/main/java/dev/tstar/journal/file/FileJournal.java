package dev.tstar.journal.file;

import dev.tstar.journal.Durability;
import dev.tstar.journal.Entry;
import dev.tstar.journal.FrozenState;
import dev.tstar.journal.Journal;
import dev.tstar.journal.Snapshotter;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the embedded journal, starting a segment each UTC day and whenever one is full. */
final class FileJournal implements Journal {
    private static final Logger LOG = LoggerFactory.getLogger(FileJournal.class);

    private final JournalFolder folder;
    private final FileJournalStore.Settings settings;
    private final FolderLock lock;
    private final JournalFormat format = new JournalFormat();
    private final Snapshotter snapshotter = new Snapshotter(this::takeSnapshot);
    private SegmentWriter writer;
    private long dayEndMillis;
    private volatile int segmentNumber;
    private volatile @Nullable String fault;
    private volatile boolean closed;

    FileJournal(
            JournalFolder folder,
            FileJournalStore.Settings settings,
            FolderLock lock,
            SegmentReader.Recovered recovered)
            throws IOException {
        this.folder = folder;
        this.settings = settings;
        this.lock = lock;
        if (settings.durability() == Durability.OS) {
            new UnsyncedMark(folder).set();
        } else {
            new UnsyncedMark(folder).syncAndClear();
        }
        SegmentReader.Tail tail = recovered.tail();
        segmentNumber = tail == null ? 1 : tail.number();
        writer = tail == null ? start(1) : resume(tail);
        dayEndMillis = dayEndMillis(writer);
        if (tail != null && tail.segment().format() < JournalFormat.VERSION) {
            // A segment holds one format, so an upgrade starts a new one. Older files are never rewritten.
            roll();
            snapshotter.rebuild();
            LOG.info("Upgraded the journal to format {}, from {} on", JournalFormat.VERSION, writer.file());
        } else if (recovered.snapshotNumber() < segmentNumber) {
            snapshotter.rebuild();
        }
    }

    @Override
    public synchronized void append(List<? extends Entry> batch) throws IOException {
        confirmLead();
        try {
            if (isSnapshotDue()) {
                roll();
                snapshotter.rebuild();
            }
            writer.append(format.encodeBatch(batch));
        } catch (IOException e) {
            throw fail(e);
        }
    }

    /** The batch ends its segment, because a snapshot holds the state at the start of one. */
    @Override
    public synchronized void append(List<? extends Entry> batch, FrozenState after) throws IOException {
        confirmLead();
        try {
            writer.append(format.encodeBatch(batch));
            roll();
        } catch (IOException e) {
            throw fail(e);
        }
        int number = segmentNumber;
        snapshotter.write(after, () -> Snapshots.write(folder, number, after));
    }

    @Override
    public synchronized boolean isSnapshotDue() {
        return writer.end() >= settings.segmentBytes() || settings.clock().millis() >= dayEndMillis;
    }

    @Override
    public void confirmLead() throws IOException {
        if (fault != null) {
            throw new IOException(fault);
        }
    }

    @Override
    public boolean isAlone() {
        return !closed;
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        fault = "the journal is closed";
        snapshotter.close();
        try (lock) {
            writer.close();
            new UnsyncedMark(folder).syncAndClear();
        }
    }

    private SegmentWriter resume(SegmentReader.Tail tail) throws IOException {
        Segment segment = tail.segment();
        if (segment.tornBytes() > 0) {
            LOG.warn(
                    "Dropped a torn tail of {} bytes at {} offset {}: a write that never finished",
                    segment.tornBytes(),
                    segment.file(),
                    segment.end());
        }
        for (Path neverStarted : folder.segments().tailMap(tail.number(), false).values()) {
            Files.delete(neverStarted);
        }
        if (settings.durability() == Durability.DISK) {
            JournalFolder.syncFolder(folder.path());
        }
        return new SegmentWriter(segment.file(), segment.end(), settings.durability());
    }

    private SegmentWriter start(int number) throws IOException {
        Path file = folder.segment(number, LocalDate.ofInstant(settings.clock().instant(), ZoneOffset.UTC));
        JournalFolder.publish(file, settings.durability(), FileHeader.of(JournalFormat.VERSION, number));
        return new SegmentWriter(file, FileHeader.BYTES, settings.durability());
    }

    private void roll() throws IOException {
        int next = segmentNumber + 1;
        try (SegmentWriter finished = writer) {
            writer = start(next);
            finished.seal();
        }
        dayEndMillis = dayEndMillis(writer);
        segmentNumber = next;
    }

    private IOException fail(IOException cause) {
        fault = "cannot write the journal " + writer.file() + ": " + FileJournalStore.reason(cause);
        return new IOException(fault, cause);
    }

    private void takeSnapshot() throws IOException {
        Snapshots.take(folder, segmentNumber);
    }

    private static long dayEndMillis(SegmentWriter writer) {
        return TimeUnit.DAYS.toMillis(JournalFolder.dayOf(writer.file()).toEpochDay() + 1);
    }
}
