package dev.tstar.journal.file;

import dev.tstar.fuzz.FuzzTarget;
import dev.tstar.journal.DamagedJournalException;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.journal.Samples;
import dev.tstar.journal.codec.JournalFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * The journal. The first byte says what the rest is: a segment's frames, a snapshot, or a batch. The last two are
 * read as if their checksums held, which a fuzzer would seldom achieve.
 */
public final class JournalTarget implements FuzzTarget {

    @Override
    public List<byte[]> seeds() {
        List<Entry> story = Samples.story().stream().flatMap(List::stream).toList();
        ByteBuffer batch = new JournalFormat().encodeBatch(story);
        ByteBuffer frame = ByteBuffer.allocate(batch.remaining() + Frames.OVERHEAD_BYTES);
        return List.of(
                marked('f', Frames.wrap(batch.duplicate(), FileHeader.BYTES, frame)),
                marked('s', JournalFormat.encodeState(Samples.stateOf(Samples.story()))),
                marked('b', batch));
    }

    @Override
    public boolean parse(byte[] input, Path folder) throws IOException {
        if (input.length == 0) {
            return false;
        }
        ByteBuffer rest = ByteBuffer.wrap(Arrays.copyOfRange(input, 1, input.length));
        try {
            switch (input[0]) {
                case 'f' -> {
                    ByteBuffer file = ByteBuffer.allocate(FileHeader.BYTES + rest.remaining());
                    file.put(FileHeader.of(JournalFormat.VERSION, 1)).put(rest);
                    Segment.read(Files.write(folder.resolve("segment"), file.array()), 1)
                            .forEachBatch(new JournalState()::apply);
                }
                case 's' -> JournalFormat.decodeState(rest, JournalFormat.VERSION, () -> "snapshot");
                default ->
                    JournalFormat.readBatch(rest, JournalFormat.VERSION, () -> "batch", new JournalState()::apply);
            }
            return true;
        } catch (DamagedJournalException refused) {
            return false;
        }
    }

    private static byte[] marked(char kind, ByteBuffer bytes) {
        return ByteBuffer.allocate(1 + bytes.remaining())
                .put((byte) kind)
                .put(bytes)
                .array();
    }
}
