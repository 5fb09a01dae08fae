package dev.tstar.journal.codec;

import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.FrozenState;
import dev.tstar.journal.JournalState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** Batches and snapshots as bytes, the same in every store. An instance holds a buffer, and is for one thread. */
public final class JournalFormat {
    /** The format that is written. Every older one is read: see {@link Decoder#since}. */
    public static final int VERSION = 2;

    private static final Codec<Entry> ENTRY = allEntries();

    private final Encoder encoder = new Encoder();

    /** The result is valid until the next call. */
    public ByteBuffer encodeBatch(List<? extends Entry> batch) {
        return encoder.clear().list(ENTRY, batch).written();
    }

    public static ByteBuffer encodeState(JournalState state) {
        return new Encoder().value(StateCodecs.STATE, state).written();
    }

    /** The size of the previous snapshot saves memory, because growing the buffer needs a second copy of it. */
    public static ByteBuffer encodeState(FrozenState state, int previousBytes) {
        Encoder out = new Encoder(previousBytes + previousBytes / 8);
        return StateCodecs.write(out, state.ledger().state(), state.sessions()).written();
    }

    /** {@code place} names the file or row, for an error message. */
    public static List<Entry> decodeBatch(ByteBuffer bytes, int format, Supplier<String> place)
            throws DamagedJournalException {
        return decode(bytes, format, in -> in.list(ENTRY), place);
    }

    /** Decodes a batch for the reader. A fact that does not fit the state is reported as damage at {@code place}. */
    public static void readBatch(ByteBuffer bytes, int format, Supplier<String> place, Consumer<List<Entry>> reader)
            throws DamagedJournalException {
        try {
            reader.accept(decodeBatch(bytes, format, place));
        } catch (JournalState.MisfitException e) {
            throw new DamagedJournalException(place.get(), String.valueOf(e.getMessage()));
        }
    }

    public static JournalState decodeState(ByteBuffer bytes, int format, Supplier<String> place)
            throws DamagedJournalException {
        return decode(bytes, format, StateCodecs.STATE.reader(), place);
    }

    /** CRC-32C of what remains in the buffer, which is left as it is. */
    public static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.duplicate());
        return (int) crc.getValue();
    }

    public static void requireReadable(int version, String place) throws IOException {
        if (version > VERSION) {
            throw new IOException(place + " is in journal format " + version + ", and this release reads up to format "
                    + VERSION + "; use the newer release that wrote it");
        }
    }

    private static <T> T decode(ByteBuffer bytes, int format, Function<Decoder, T> reader, Supplier<String> place)
            throws DamagedJournalException {
        try {
            return Decoder.readAll(bytes, format, reader);
        } catch (RuntimeException e) {
            throw new DamagedJournalException(place.get(), "its checksum is right but it cannot be read (" + e + ")");
        }
    }

    private static Codec<Entry> allEntries() {
        Union<Entry> entries = new Union<>();
        entries.add(
                1,
                Entry.Happened.class,
                (out, entry) -> out.value(FactCodecs.FACT, entry.fact()),
                in -> new Entry.Happened(in.value(FactCodecs.FACT)));
        entries.add(
                2,
                Entry.Owed.class,
                (out, entry) -> out.text(entry.session()).text(entry.message()),
                in -> new Entry.Owed(in.text(), in.text()));
        entries.add(
                3,
                Entry.Sent.class,
                (out, entry) -> out.text(entry.session())
                        .number(entry.seqNum())
                        .text(entry.message())
                        .flag(entry.wasOwed()),
                in -> new Entry.Sent(in.text(), in.integer(), in.text(), in.flag()));
        entries.add(
                4,
                Entry.NextSender.class,
                (out, entry) -> out.text(entry.session()).number(entry.seqNum()),
                in -> new Entry.NextSender(in.text(), in.integer()));
        entries.add(
                5,
                Entry.NextTarget.class,
                (out, entry) -> out.text(entry.session()).number(entry.seqNum()),
                in -> new Entry.NextTarget(in.text(), in.integer()));
        entries.add(
                6,
                Entry.Delivered.class,
                (out, entry) -> out.text(entry.session()).number(entry.upToSeqNum()),
                in -> new Entry.Delivered(in.text(), in.integer()));
        entries.add(
                7,
                Entry.Reset.class,
                (out, entry) -> out.text(entry.session()).time(entry.creationNanos()),
                in -> new Entry.Reset(in.text(), in.time()));
        entries.add(
                20,
                Entry.OrderSent.class,
                (out, entry) -> out.text(entry.session()).number(entry.seqNum()).text(entry.clOrdId()),
                in -> new Entry.OrderSent(in.text(), in.integer(), in.text()));
        entries.add(
                21,
                Entry.OrderLost.class,
                (out, entry) -> out.text(entry.session()).text(entry.clOrdId()),
                in -> new Entry.OrderLost(in.text(), in.text()));
        return entries.codec();
    }
}
