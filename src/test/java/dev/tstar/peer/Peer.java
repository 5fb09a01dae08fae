package dev.tstar.peer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXMessageParser;
import com.paritytrading.philadelphia.FIXVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A counterparty that shares no code with the server. Philadelphia writes and parses the messages. The recovery of gaps
 * is done here, since Philadelphia never resends. Numbers and messages outlive a connection.
 */
public class Peer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Set<String> SESSION_TYPES = Set.of("0", "1", "2", "3", "4", "5", "A");
    private static final Pattern BEGIN_STRING = Pattern.compile("\\b8=(FIX[T.\\d]+)\\x01");
    private static final int BUFFER_BYTES = 1 << 18;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss").withZone(ZoneOffset.UTC);

    private final String compId;
    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final List<Fix> received = new ArrayList<>();
    private final Map<Long, String> sent = new HashMap<>();
    private FIXConfig config;
    private FIXConnection encoder;
    private FIXVersion version;
    private final Set<String> beginStrings = new HashSet<>();
    private Socket socket;
    private long nextIn = 1;
    private long nextOut = 1;
    private long highestIn;
    private boolean loggedOn;
    private boolean logonSent;
    private boolean logoutSent;
    private boolean reading = true;
    private boolean answering = true;
    private boolean resending = true;
    private boolean resetting = true;
    private int syncs;
    private String synced = "";

    Peer(String compId) {
        this.compId = compId;
        setVersion(FIXVersion.FIX_4_4);
    }

    /** A UTCTimestamp that many seconds before now. */
    public static String secondsAgo(long seconds) {
        return TIME.format(Instant.now().minusSeconds(seconds));
    }

    /** For the next connection. */
    public final synchronized void setVersion(FIXVersion version) {
        this.version = version;
        config = FIXConfig.newBuilder()
                .setVersion(version)
                .setSenderCompID(compId)
                .setTargetCompID("TSTAR")
                .setMaxFieldCount(512)
                .setFieldCapacity(1024)
                .setTxBufferCapacity(BUFFER_BYTES)
                .build();
        encoder = new FIXConnection(
                Channels.newChannel(InputStream.nullInputStream()),
                new StreamChannel(encoded),
                config,
                message -> {},
                0);
    }

    /** Takes the next number. While the link is down, the message waits to be asked for. */
    public synchronized long send(String fields) {
        sent.put(nextOut, fields);
        write(encode(nextOut, fields));
        return nextOut++;
    }

    /** As {@link #send}, but the message is lost on the way. */
    public synchronized void lose(String fields) {
        sent.put(nextOut++, fields);
    }

    public synchronized void write(String bytes) {
        try {
            if (socket != null) {
                socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
            }
        } catch (IOException closed) {
            // The reader notices too, once it has read what came before.
        }
    }

    public synchronized String encode(long seqNum, String fields) {
        Fix fix = new Fix(fields);
        FIXMessage message = encoder.create();
        encoder.setCurrentTimeMillis(System.currentTimeMillis());
        encoder.setOutMsgSeqNum(seqNum);
        encoder.prepare(message, fix.get(35));
        for (String field : fix.fields()) {
            int tag = Integer.parseInt(field.substring(0, field.indexOf('=')));
            (tag == 35 || tag == 52 ? message.valueOf(tag) : message.addField(tag))
                    .setString(field.substring(field.indexOf('=') + 1));
        }
        try {
            encoded.reset();
            encoder.send(message);
            return encoded.toString(ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every message so far that has these fields, such as {@code 35=8|150=F}. */
    public synchronized List<Fix> all(String fields) {
        return received.stream().filter(message -> message.has(fields)).toList();
    }

    public Fix await(String fields) {
        return await(1, fields);
    }

    /** The nth such message. */
    public synchronized Fix await(int nth, String fields) {
        until(fields + " (" + nth + ")", () -> all(fields).size() >= nth);
        return all(fields).get(nth - 1);
    }

    /** Returns when each side has dealt with all that the other had sent, or the link is down. */
    public synchronized void sync() {
        String id = "sync-" + ++syncs;
        if (loggedOn) {
            send("35=1|112=" + id);
            until(id, () -> synced.equals(id) || !loggedOn);
        }
    }

    /** The values of BeginString(8) on this connection, which the parser does not check. */
    public synchronized Set<String> beginStringsSinceLogon() {
        return Set.copyOf(beginStrings);
    }

    public synchronized long sentCount() {
        return nextOut - 1 - syncs;
    }

    public synchronized long nextOut() {
        return nextOut;
    }

    public synchronized void setNumbers(long in, long out) {
        nextIn = in;
        nextOut = out;
    }

    public synchronized boolean isLoggedOn() {
        return loggedOn;
    }

    public synchronized void awaitClosed() {
        until("the connection to close", () -> socket == null);
    }

    public synchronized void setReading(boolean on) {
        reading = on;
        notifyAll();
    }

    public synchronized void answerTestRequests(boolean on) {
        answering = on;
    }

    public synchronized void answerResendRequests(boolean on) {
        resending = on;
    }

    public synchronized void answerResets(boolean on) {
        resetting = on;
    }

    public synchronized void logOut() {
        logoutSent = true;
        send("35=5");
        awaitClosed();
    }

    /** Hangs up with no Logout. What has not been read is lost. */
    public synchronized void drop() {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        socket = null;
        loggedOn = false;
        logonSent = false;
        logoutSent = false;
        reading = true;
        highestIn = 0;
        notifyAll();
    }

    @Override
    public void close() {
        drop();
    }

    /** Called once the Logon is answered, with this locked. */
    void onLogon(Fix logon) {}

    /** Called in order, with this locked. */
    void onApplication(Fix message) {}

    /** Whether the server is told to skip this message, and not given it again. */
    boolean skipsOnResend(Fix message) {
        return SESSION_TYPES.contains(message.get(35));
    }

    synchronized void attach(Socket connected) throws IOException {
        drop();
        socket = connected;
        beginStrings.clear();
        connected.setTcpNoDelay(true);
        Thread reader = new Thread(() -> read(connected), config.getSenderCompID());
        reader.setDaemon(true);
        reader.start();
    }

    synchronized boolean isFix42() {
        return version == FIXVersion.FIX_4_2;
    }

    synchronized boolean isConnected() {
        return socket != null;
    }

    synchronized void sendLogon(String extraFields) {
        if (new Fix(extraFields).has("141=Y")) {
            nextOut = 1;
            sent.clear();
        }
        logonSent = true;
        send("35=A|98=0|108=30|" + (version == FIXVersion.FIXT_1_1 ? "1137=9|" : "") + extraFields);
    }

    /** Waits with this unlocked. A failure shows the last messages. */
    synchronized void until(String what, BooleanSupplier condition) {
        long endNanos = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() - endNanos > 0) {
                    throw new AssertionError(config.getSenderCompID() + " waited in vain for " + what + ", after "
                            + received.subList(Math.max(0, received.size() - 8), received.size()).stream()
                                    .map(fix -> "\n  " + fix)
                                    .collect(Collectors.joining()));
                }
                wait(1_000);
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private void read(Socket from) {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        FIXMessageParser parser = new FIXMessageParser(config, message -> take(from, new Fix(message.toString())));
        try {
            for (int count;
                    (count = from.getInputStream().read(buffer.array(), buffer.position(), buffer.remaining()))
                            >= 0; ) {
                buffer.position(buffer.position() + count).flip();
                noteBeginStrings(new String(buffer.array(), 0, buffer.limit(), ISO_8859_1));
                boolean more = true;
                while (more) {
                    more = parser.parse(buffer);
                }
                buffer.compact();
            }
        } catch (IOException closed) {
            // The same to a FIX session as the end of the stream.
        }
        synchronized (this) {
            if (from.equals(socket)) {
                drop();
            }
        }
    }

    private synchronized void noteBeginStrings(String text) {
        BEGIN_STRING.matcher(text).results().forEach(match -> beginStrings.add(match.group(1)));
    }

    private synchronized void take(Socket from, Fix message) {
        until("leave to read", () -> reading || !from.equals(socket));
        if (!from.equals(socket)) {
            return;
        }
        String type = message.get(35);
        long seqNum = message.number(34);
        if (message.has("35=A|141=Y")) {
            nextIn = 1;
        }
        if (seqNum < nextIn) {
            if (!message.has("43=Y")) {
                send("35=5|58=MsgSeqNum too low, expecting " + nextIn + " but received " + seqNum);
                drop();
            }
            return;
        }
        boolean early = seqNum > nextIn;
        if (!early) {
            nextIn = type.equals("4") ? message.number(36) : seqNum + 1;
        }
        if (!early || Set.of("A", "2", "5").contains(type)) {
            act(type, message);
        }
        if (early && highestIn < nextIn && loggedOn) {
            highestIn = seqNum;
            send("35=2|7=" + nextIn + "|16=0");
        }
        notifyAll();
    }

    private void act(String type, Fix message) {
        if (message.get(112).startsWith("sync-")) {
            synced = message.get(112);
            return;
        }
        received.add(message);
        switch (type) {
            case "A" -> {
                if (!logonSent) {
                    sendLogon(resetting && message.has("141=Y") ? "141=Y" : "");
                }
                loggedOn = true;
                onLogon(message);
            }
            case "1" -> {
                if (answering) {
                    send("35=0|112=" + message.get(112));
                }
            }
            case "2" -> {
                if (resending) {
                    resendFrom(message.number(7));
                }
            }
            case "5" -> {
                if (!logoutSent) {
                    send("35=5");
                }
                drop();
            }
            case "0", "3", "4" -> {}
            default -> onApplication(message);
        }
    }

    private void resendFrom(long first) {
        for (long seqNum = first; seqNum < nextOut; seqNum++) {
            String fields = sent.getOrDefault(seqNum, "35=0");
            String again = "43=Y|122=" + secondsAgo(5) + "|";
            write(encode(seqNum, again + (skipsOnResend(new Fix(fields)) ? "35=4|123=Y|36=" + (seqNum + 1) : fields)));
        }
    }
}
