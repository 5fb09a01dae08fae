package dev.tstar.bench.baseline;

import dev.tstar.journal.Durability;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Sends back whatever comes. To be durable, it first does the least that any server must: one write and one sync. */
public final class EchoServer {
    private static final int BUFFER_BYTES = 8 * 1024;

    private EchoServer() {}

    /** Arguments: a folder, the durability and the port to call. */
    public static void main(String[] args) throws IOException {
        boolean syncs = Durability.valueOf(args[1]) == Durability.DISK;
        InetSocketAddress peer = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[2]));
        try (SocketChannel socket = SocketChannel.open(peer).setOption(StandardSocketOptions.TCP_NODELAY, true);
                FileChannel file = FileChannel.open(
                        Path.of(args[0], "last"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            ByteBuffer bytes = ByteBuffer.allocateDirect(BUFFER_BYTES);
            while (socket.read(bytes.clear()) > 0) {
                bytes.flip();
                if (syncs) {
                    // Over the last one, so that the sync has no metadata to write.
                    file.write(bytes.duplicate(), 0);
                    file.force(false);
                }
                socket.write(bytes);
            }
        }
    }
}
