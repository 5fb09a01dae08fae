package dev.tstar.research.tape;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.text.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Databento's binary format, versions 1 to 3. */
final class DbnSource implements Source {
    private static final List<String> SCHEMAS = List.of(
            "mbo",
            "mbp-1",
            "mbp-10",
            "tbbo",
            "trades",
            "ohlcv-1s",
            "ohlcv-1m",
            "ohlcv-1h",
            "ohlcv-1d",
            "definition",
            "statistics",
            "status",
            "imbalance");
    private static final int LAST_BOOK_SCHEMA = 3;
    private static final int MIXED_SCHEMA = 0xFFFF;
    private static final int MAX_METADATA_BYTES = 128 << 20;

    private static final int MBP_1 = 1;
    private static final int MBP_10 = 10;
    private static final int GATEWAY_ERROR = 21;
    private static final int SYMBOL_MAPPING = 22;
    private static final int GATEWAY_NOTICE = 23;
    private static final int MBO = 160;

    private static final int HEADER_BYTES = 16;
    private static final int MBO_BYTES = 56;
    private static final int LEVELS_AT = 48;
    private static final int LEVEL_BYTES = 32;

    private final Path file;
    private final InputStream bytes;
    private final byte[] raw = new byte[4 * 255];
    private final ByteBuffer record = ByteBuffer.wrap(raw).order(ByteOrder.LITTLE_ENDIAN);
    private final DatabentoBooks books = new DatabentoBooks(this);
    private @Nullable DbnSymbols symbols;
    private boolean mixed;
    private long number;
    private long offset;
    private int length;

    DbnSource(Path file) {
        this.file = file;
        this.bytes = new BufferedInputStream(Compression.open(file));
    }

    @Override
    public boolean advance(Events events) {
        try {
            if (symbols == null) {
                symbols = readMetadata();
            }
            if (!readRecord()) {
                return false;
            }
            decode(symbols, events);
            return true;
        } catch (IOException e) {
            throw fault("the file is cut short or damaged here (" + e.getMessage() + ")");
        }
    }

    @Override
    public BadInputException fault(String cause) {
        return Tape.fault(
                file,
                (number == 0 ? "metadata" : "record " + number + ", at byte " + offset + " when unpacked") + ": "
                        + cause);
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DbnSymbols readMetadata() throws IOException {
        readFully(0, 8);
        int version = raw[3];
        int size = record.getInt(4);
        if (version < 1 || version > 3) {
            throw fault("DBN version " + version + " is not read; versions 1 to 3 are");
        }
        if (size < 0 || size > MAX_METADATA_BYTES) {
            throw fault("it is garbled: its length is " + Integer.toUnsignedString(size));
        }
        ByteBuffer metadata = ByteBuffer.wrap(bytes.readNBytes(size)).order(ByteOrder.LITTLE_ENDIAN);
        if (metadata.limit() < size) {
            throw fault("the file is cut short here");
        }
        length = 8 + size;
        try {
            checkSchema(Short.toUnsignedInt(metadata.getShort(16)));
            return new DbnSymbols(version, metadata);
        } catch (IndexOutOfBoundsException
                | BufferUnderflowException
                | IllegalArgumentException
                | ArithmeticException
                | DateTimeException e) {
            throw fault("it is garbled");
        }
    }

    private void checkSchema(int schema) {
        mixed = schema == MIXED_SCHEMA;
        if (schema > LAST_BOOK_SCHEMA && !mixed) {
            throw Tape.fault(
                    file,
                    "holds no book: its schema is "
                            + (schema < SCHEMAS.size() ? SCHEMAS.get(schema) : "number " + schema)
                            + "; a tape needs mbo, mbp-10 or mbp-1");
        }
    }

    private boolean readRecord() throws IOException {
        number++;
        offset += length;
        int words = bytes.read();
        if (words < 0) {
            return false;
        }
        length = 4 * words;
        requireBytes(HEADER_BYTES);
        readFully(1, length - 1);
        return true;
    }

    private void decode(DbnSymbols names, Events events) {
        int type = Byte.toUnsignedInt(raw[1]);
        if (type == MBO || type == MBP_1 || type == MBP_10) {
            // An mbp record's type is its depth.
            requireBytes(type == MBO ? MBO_BYTES : LEVELS_AT + type * LEVEL_BYTES);
            long receivedNanos = record.getLong(type == MBO ? 40 : 32);
            Track track = events.track(names.name(record.getInt(4), receivedNanos));
            if (receivedNanos <= 0 || receivedNanos == Long.MAX_VALUE) {
                throw fault("the record is garbled: it has no time");
            }
            if (track != null) {
                books.apply(type == MBO ? order(receivedNanos) : levels(receivedNanos, type, track), track, events);
            }
        } else if (type == SYMBOL_MAPPING) {
            try {
                names.learn(record.getInt(4), ByteBuffer.wrap(raw, 0, length));
            } catch (BufferUnderflowException | IllegalArgumentException e) {
                throw fault("the record is garbled: too short for a symbol");
            }
            events.checkSymbolCount(names.count());
        } else if (!mixed && type != GATEWAY_ERROR && type != GATEWAY_NOTICE) {
            throw fault("the record is garbled: type " + type + " does not belong in this file");
        }
    }

    private DatabentoRecord order(long receivedNanos) {
        return new DatabentoRecord(
                Short.toUnsignedInt(record.getShort(2)),
                receivedNanos,
                record.getLong(8),
                (char) raw[38],
                DatabentoRecord.side((char) raw[39], this),
                price(24),
                unsigned(32),
                Long.toUnsignedString(record.getLong(16)),
                raw[36],
                null);
    }

    private DatabentoRecord levels(long receivedNanos, int depth, Track track) {
        List<BookChange.Level> levels = new ArrayList<>();
        for (int at = LEVELS_AT; at < LEVELS_AT + depth * LEVEL_BYTES; at += LEVEL_BYTES) {
            for (Side side : Side.values()) {
                int second = side == Side.BUY ? 0 : 1;
                BigDecimal price = price(at + 8 * second);
                long size = unsigned(at + 16 + 4 * second);
                if (price != null && size > 0) {
                    levels.add(new BookChange.Level(
                            side, track.ticks(price), size, Math.max(0, record.getInt(at + 24 + 4 * second))));
                }
            }
        }
        return new DatabentoRecord(
                Short.toUnsignedInt(record.getShort(2)),
                receivedNanos,
                record.getLong(8),
                (char) raw[28],
                DatabentoRecord.side((char) raw[29], this),
                price(16),
                unsigned(24),
                "",
                raw[30],
                levels);
    }

    private @Nullable BigDecimal price(int at) {
        long billionths = record.getLong(at);
        return billionths == Long.MAX_VALUE ? null : BigDecimal.valueOf(billionths, 9);
    }

    private long unsigned(int at) {
        return Integer.toUnsignedLong(record.getInt(at));
    }

    private void requireBytes(int least) {
        if (length < least) {
            throw fault("the record is garbled: " + length + " bytes are too few");
        }
    }

    private void readFully(int from, int count) throws IOException {
        if (bytes.readNBytes(raw, from, count) < count) {
            throw fault("the file is cut short here");
        }
    }
}
