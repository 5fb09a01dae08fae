package dev.tstar.journal.file;

import dev.tstar.journal.Durability;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Appends frames to one segment. The file is kept ahead of them with zeros: a sync that changes neither its size nor
 * its blocks needs no commit of the file system's own journal, and a full disk shows before a frame is begun.
 */
final class SegmentWriter implements Closeable {
    private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(256 * 1024);

    private final Path file;
    private final FileChannel channel;
    private final Durability durability;
    private ByteBuffer frame = ByteBuffer.allocateDirect(64 * 1024);
    private int end;
    private int fileSize;

    /** Drops whatever follows {@code end}. */
    SegmentWriter(Path file, int end, Durability durability) throws IOException {
        this.file = file;
        this.durability = durability;
        this.end = end;
        fileSize = end;
        channel = FileChannel.open(file, StandardOpenOption.WRITE);
        try {
            channel.truncate(end);
            // A killed server may have written a last batch and not synced it, and now it will be acted on.
            sync();
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    Path file() {
        return file;
    }

    int end() {
        return end;
    }

    void append(ByteBuffer payload) throws IOException {
        int frameBytes = payload.remaining() + Frames.OVERHEAD_BYTES;
        if (frameBytes > frame.capacity()) {
            frame = ByteBuffer.allocateDirect(frameBytes * 2);
        }
        try {
            while (fileSize < end + frameBytes) {
                fileSize += channel.write(ZEROS.duplicate(), fileSize);
            }
            Frames.wrap(payload, end, frame);
            while (frame.hasRemaining()) {
                channel.write(frame, (long) end + frame.position());
            }
            sync();
        } catch (IOException e) {
            takeBack(e);
            throw e;
        }
        end += frameBytes;
    }

    /** Ends the segment with a mark that another follows. A reader can then notice a missing segment or a lost end. */
    void seal() throws IOException {
        append(ByteBuffer.allocate(0));
        channel.truncate(end);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Removes a frame whose write failed. The page cache may hold it though the disk does not, and a restart would read it. */
    private void takeBack(IOException failure) {
        try {
            channel.truncate(end);
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    private void sync() throws IOException {
        if (durability == Durability.DISK) {
            channel.force(false);
        }
    }
}
