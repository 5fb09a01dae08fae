package dev.tstar.bench.rig;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tstar.fix.codec.Fields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.ObjLongConsumer;

/**
 * The least of a FIX session: much faster than what it measures, and never blocked by a full socket. Messages are
 * written with bars for delimiters. A reject, a resend or a logout fails the run, so nothing counted was dropped.
 */
final class BenchPeer implements AutoCloseable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String TRAILER = "\u000110=";
    private static final int TRAILER_CHARS = "|10=000|".length();
    private static final int BURST_BYTES = 32 * 1024;

    private final Loop loop;
    private final String compId;
    private final ObjLongConsumer<Fields> application;
    private final ByteBuffer in = ByteBuffer.allocate(1 << 20);
    private final ByteBuffer out = ByteBuffer.allocate(16 << 20);
    private SocketChannel channel;
    private SelectionKey key;
    private Runnable flood;
    private boolean loggedOn;
    private int seqNum;
    private long timeMillis;
    private String time;

    /** The application is given each message with the time at which it was read. */
    BenchPeer(Loop loop, String compId, ObjLongConsumer<Fields> application) {
        this.loop = loop;
        this.compId = compId;
        this.application = application;
    }

    /** Takes one connection, and gives the port. */
    int listen() throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open().bind(loopback(0));
        loop.register(server, SelectionKey.OP_ACCEPT, () -> {
            try (server) {
                attach(server.accept());
            }
        });
        return server.socket().getLocalPort();
    }

    void logOn(int port) throws IOException {
        attach(SocketChannel.open(loopback(port)));
        send("A", "98=0|108=30|");
    }

    boolean isConnected() {
        return channel != null;
    }

    boolean isFlooding() {
        return flood != null;
    }

    boolean isLoggedOn() {
        return loggedOn;
    }

    void send(String type, String body) {
        queue(type, body);
        flush();
    }

    void queue(String type, String body) {
        String rest = "35=" + type + "|34=" + ++seqNum + "|49=" + compId + "|52=" + time() + "|56=TSTAR|" + body;
        byte[] bytes = ("8=FIX.4.4|9=" + rest.length() + "|" + rest)
                .replace('|', '\u0001')
                .getBytes(ISO_8859_1);
        int sum = 0;
        for (byte each : bytes) {
            sum += each;
        }
        out.put(bytes).put(("10=" + Integer.toString(1000 + sum % 256).substring(1) + '\u0001').getBytes(ISO_8859_1));
    }

    /** Has {@code queueOne} keep the socket full; null stops that. */
    void flood(Runnable queueOne) {
        flood = queueOne;
        flush();
    }

    String time() {
        long millis = System.currentTimeMillis();
        if (millis != timeMillis) {
            timeMillis = millis;
            time = TIME.format(Instant.ofEpochMilli(millis));
        }
        return time;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }

    private void attach(SocketChannel connected) throws IOException {
        channel = connected.setOption(StandardSocketOptions.TCP_NODELAY, true);
        key = loop.register(channel, SelectionKey.OP_READ, () -> {
            if (key.isReadable()) {
                read();
            }
            while (flood != null && key.isWritable() && out.position() < BURST_BYTES) {
                flood.run();
            }
            flush();
        });
    }

    void flush() {
        try {
            if (out.position() > 0) {
                channel.write(out.flip());
                out.compact();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        key.interestOps(SelectionKey.OP_READ | (flood != null || out.position() > 0 ? SelectionKey.OP_WRITE : 0));
    }

    private void read() throws IOException {
        if (channel.read(in) < 0) {
            throw new IOException(compId + " was disconnected");
        }
        long readNanos = System.nanoTime();
        String text = new String(in.array(), 0, in.position(), ISO_8859_1);
        int start = 0;
        for (int at = text.indexOf(TRAILER);
                at >= 0 && at + TRAILER_CHARS <= text.length();
                at = text.indexOf(TRAILER, start)) {
            take(text.substring(start, at + TRAILER_CHARS), readNanos);
            start = at + TRAILER_CHARS;
        }
        in.flip().position(start).compact();
    }

    private void take(String text, long readNanos) {
        Fields message = Fields.of(text);
        switch (message.firstOr(35, "")) {
            case "A" -> {
                if (seqNum == 0) {
                    queue("A", "98=0|108=30|" + (message.is(141, "Y") ? "141=Y|" : ""));
                }
                loggedOn = true;
            }
            case "0" -> queue("0", "");
            case "1" -> queue("0", "112=" + message.first(112) + "|");
            case "2", "3", "4", "5", "9", "j" ->
                throw new IllegalStateException(compId + " was sent " + text.replace('\u0001', '|'));
            default -> application.accept(message, readNanos);
        }
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
