package dev.tstar.journal.postgres;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.EarlierFactSearch;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A place in one router's batches, which are numbered from 1 without gaps and never change. */
final class BatchCursor {
    /** What reading a row costs beyond its content, roughly. */
    static final int ROW_BYTES = 100;

    private static final int PAGE_ROWS = 2_000;

    private final DatabaseConnection database;
    private final String router;
    private long lastRead;

    private record Row(long number, Stored stored) {}

    BatchCursor(DatabaseConnection database, String router) {
        this.database = database;
        this.router = router;
    }

    /** Moves to the latest snapshot, if there is one. */
    JournalState startFromSnapshot() throws SQLException, IOException {
        List<Row> latest = rows("SELECT * FROM tstar_snapshot WHERE router = ? ORDER BY number DESC LIMIT 1", router);
        if (latest.isEmpty()) {
            return new JournalState();
        }
        lastRead = latest.get(0).number();
        Supplier<String> place = () -> place("tstar_snapshot", lastRead);
        Stored snapshot = latest.get(0).stored();
        return JournalFormat.decodeState(snapshot.verified(place), snapshot.format(), place);
    }

    /** Moves to a place before every fact from that time on. It looks back from the last batch, twice as far each time. */
    void moveBefore(long timeNanos, long lastBatch) throws SQLException, IOException {
        EarlierFactSearch earlier = new EarlierFactSearch(timeNanos);
        long place = lastBatch;
        for (long back = 1; place > 0 && !earlier.found(); back *= 2) {
            long end = place;
            place = Math.max(0, end - back);
            lastRead = place;
            readUpTo(Math.min(end, place + PAGE_ROWS), earlier);
        }
        lastRead = place;
    }

    void readUpTo(long lastBatch, Consumer<List<Entry>> reader) throws SQLException, IOException {
        Supplier<String> place = () -> place("tstar_batch", lastRead + 1);
        while (lastRead < lastBatch) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("stopped while reading the journal");
            }
            long pageEnd = Math.min(lastBatch, lastRead + PAGE_ROWS);
            for (Row row : rows(
                    "SELECT * FROM tstar_batch WHERE router = ? AND number > ? AND number <= ? ORDER BY number",
                    router,
                    lastRead,
                    pageEnd)) {
                if (row.number() == lastRead + 1) {
                    JournalFormat.readBatch(
                            row.stored().verified(place), row.stored().format(), place, reader);
                    lastRead++;
                }
            }
            if (lastRead < pageEnd) {
                throw new DamagedJournalException(place.get(), "the row is missing");
            }
        }
    }

    /**
     * Stores the state that the batches read so far add up to, and keeps one older snapshot. It needs no fence: any
     * server would write the same.
     */
    void saveSnapshot(JournalState state) throws SQLException {
        Stored snapshot = new Stored(JournalFormat.encodeState(state));
        database.execute(
                "INSERT INTO tstar_snapshot VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                router,
                lastRead,
                snapshot.format(),
                snapshot.checksum(),
                snapshot.content());
        keepOneSnapshotBefore(lastRead);
    }

    void keepOneSnapshotBefore(long number) throws SQLException {
        database.execute("""
                DELETE FROM tstar_snapshot WHERE router = ?
                AND number < (SELECT max(number) FROM tstar_snapshot WHERE router = ? AND number < ?)""", router, router, number);
    }

    long bytesSinceSnapshot() throws SQLException {
        return database.queryOne("""
                SELECT coalesce(sum(length(content) + ?), 0) FROM tstar_batch WHERE router = ?
                AND number > (SELECT coalesce(max(number), 0) FROM tstar_snapshot WHERE router = ?)""", row -> row.getLong(1), ROW_BYTES, router, router)
                .orElseThrow();
    }

    private List<Row> rows(String sql, Object... values) throws SQLException {
        return database.query(sql, row -> new Row(row.getLong("number"), new Stored(row)), values);
    }

    private String place(String table, long number) {
        return table + ", router " + router + ", number " + number;
    }
}
