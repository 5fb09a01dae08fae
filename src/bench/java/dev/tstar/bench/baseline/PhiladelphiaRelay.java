package dev.tstar.bench.baseline;

import static com.paritytrading.philadelphia.FIXVersion.FIX_4_4;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXConnectionStatusListener;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXMessageListener;
import com.paritytrading.philadelphia.FIXValue;
import dev.tstar.bench.rig.BenchFeed;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.MDEntryPx;
import quickfix.field.MDReqID;
import quickfix.field.MDUpdateAction;
import quickfix.field.OrdStatus;
import quickfix.field.OrdType;
import quickfix.field.OrderID;
import quickfix.field.OrderQty;
import quickfix.field.OrigClOrdID;
import quickfix.field.Price;
import quickfix.field.Side;
import quickfix.field.SubscriptionRequestType;
import quickfix.field.Symbol;
import quickfix.field.TimeInForce;
import quickfix.field.TransactTime;

/**
 * Does what {@link Relay} does, on Philadelphia. Like tstar it has one thread, which sleeps in a selector, and it checks
 * checksums and sequence numbers. It reuses one message, and stores nothing, so it could not answer a ResendRequest.
 */
public final class PhiladelphiaRelay implements FIXConnectionStatusListener {
    private static final int MAX_FIELDS = 256;
    private static final int FIELD_BYTES = 128;
    private static final int READ_BYTES = 64 * 1024;
    private static final long KEEP_ALIVE_MILLIS = 1_000;
    private static final int[] COPIED_TAGS = {
        ClOrdID.FIELD, OrigClOrdID.FIELD, Symbol.FIELD, Side.FIELD, LastQty.FIELD, LastPx.FIELD
    };
    private static final int[] ZERO_TAGS = {OrderID.FIELD, LeavesQty.FIELD, CumQty.FIELD, AvgPx.FIELD};

    private final Selector selector = Selector.open();
    private final FIXMessage out = new FIXMessage(MAX_FIELDS, FIELD_BYTES);
    private final int instruments;
    private FIXConnection oms;
    private FIXConnection venue;
    private FIXConnection feed;
    private long lastId;

    private PhiladelphiaRelay(int instruments) throws IOException {
        this.instruments = instruments;
    }

    /** Arguments: the number of instruments, and the OMS, venue and feed ports. */
    public static void main(String[] args) throws IOException {
        new PhiladelphiaRelay(Integer.parseInt(args[0])).run(loopback(args[1]), loopback(args[2]), loopback(args[3]));
    }

    private void run(InetSocketAddress omsAddress, InetSocketAddress venueAddress, InetSocketAddress feedAddress)
            throws IOException {
        try (ServerSocketChannel acceptor = ServerSocketChannel.open().bind(omsAddress)) {
            venue = connection(SocketChannel.open(venueAddress), "EXCH", this::onFill);
            feed = connection(SocketChannel.open(feedAddress), "FEED", this::onTick);
            venue.sendLogon(false);
            feed.sendLogon(false);
            subscribe();
            oms = connection(acceptor.accept(), "OMS", this::onRequest);
        }
        List<FIXConnection> connections = List.of(oms, venue, feed);
        while (true) {
            selector.select(KEEP_ALIVE_MILLIS);
            long nowMillis = System.currentTimeMillis();
            for (FIXConnection connection : connections) {
                connection.setCurrentTimeMillis(nowMillis);
            }
            for (SelectionKey key : selector.selectedKeys()) {
                if (((FIXConnection) key.attachment()).receive() < 0) {
                    return;
                }
            }
            selector.selectedKeys().clear();
            for (FIXConnection connection : connections) {
                connection.keepAlive();
            }
        }
    }

    private FIXConnection connection(SocketChannel channel, String target, FIXMessageListener listener)
            throws IOException {
        FIXConfig config = FIXConfig.newBuilder()
                .setVersion(FIX_4_4)
                .setSenderCompID("TSTAR")
                .setTargetCompID(target)
                .setMaxFieldCount(MAX_FIELDS)
                .setFieldCapacity(FIELD_BYTES)
                .setRxBufferCapacity(READ_BYTES)
                .build();
        FIXConnection connection = new FIXConnection(channel, config, listener, this, System.currentTimeMillis());
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                .configureBlocking(false)
                .register(selector, SelectionKey.OP_READ, connection);
        return connection;
    }

    private void subscribe() throws IOException {
        for (int instrument = 0; instrument < instruments; instrument++) {
            feed.prepare(out, 'V');
            out.addField(MDReqID.FIELD).setInt(++lastId);
            out.addField(SubscriptionRequestType.FIELD).setChar(SubscriptionRequestType.SNAPSHOT_UPDATES);
            out.addField(Symbol.FIELD).setString(BenchFeed.symbol(instrument));
            feed.send(out);
        }
    }

    private void onTick(FIXMessage tick) throws IOException {
        boolean isNew = false;
        for (int i = 0; i < tick.getFieldCount(); i++) {
            if (tick.tagAt(i) == MDUpdateAction.FIELD) {
                isNew = tick.valueAt(i).contentEquals(MDUpdateAction.NEW);
            } else if (isNew
                    && tick.tagAt(i) == MDEntryPx.FIELD
                    && tick.valueAt(i).contentEquals(BenchFeed.BARGAIN_PRICE)) {
                sendOrder(tick.valueOf(Symbol.FIELD));
            }
        }
    }

    private void sendOrder(FIXValue symbol) throws IOException {
        venue.prepare(out, 'D');
        out.addField(ClOrdID.FIELD).setInt(++lastId);
        out.addField(Symbol.FIELD).set(symbol);
        out.addField(Side.FIELD).setChar(Side.BUY);
        out.addField(TransactTime.FIELD).setString(venue.getCurrentTimestamp());
        out.addField(OrdType.FIELD).setChar(OrdType.LIMIT);
        out.addField(OrderQty.FIELD).setInt(1);
        out.addField(Price.FIELD).setString(BenchFeed.BARGAIN_PRICE);
        out.addField(TimeInForce.FIELD).setChar(TimeInForce.IMMEDIATE_OR_CANCEL);
        venue.send(out);
    }

    private void onRequest(FIXMessage request) throws IOException {
        if (request.getMsgType().contentEquals('D')) {
            report(request, ExecType.NEW, OrdStatus.NEW);
        } else {
            report(request, ExecType.CANCELED, OrdStatus.CANCELED);
        }
    }

    private void onFill(FIXMessage fill) throws IOException {
        report(fill, ExecType.TRADE, OrdStatus.PARTIALLY_FILLED);
    }

    private void report(FIXMessage cause, char execType, char status) throws IOException {
        oms.prepare(out, '8');
        for (int tag : COPIED_TAGS) {
            FIXValue value = cause.valueOf(tag);
            if (value != null) {
                out.addField(tag).set(value);
            }
        }
        for (int tag : ZERO_TAGS) {
            out.addField(tag).setInt(0);
        }
        out.addField(ExecID.FIELD).setInt(++lastId);
        out.addField(ExecType.FIELD).setChar(execType);
        out.addField(OrdStatus.FIELD).setChar(status);
        oms.send(out);
    }

    @Override
    public void logon(FIXConnection connection, FIXMessage logon) throws IOException {
        if (connection.equals(oms)) {
            oms.sendLogon(false);
        }
    }

    @Override
    public void logout(FIXConnection connection, FIXMessage logout) throws IOException {
        close(connection, "logged out");
    }

    @Override
    public void reject(FIXConnection connection, FIXMessage reject) throws IOException {
        close(connection, "rejected a message");
    }

    @Override
    public void sequenceReset(FIXConnection connection) throws IOException {
        close(connection, "reset its numbers");
    }

    @Override
    public void tooLowMsgSeqNum(FIXConnection connection, long received, long expected) throws IOException {
        close(connection, "sent number " + received + " for " + expected);
    }

    @Override
    public void close(FIXConnection connection, String reason) throws IOException {
        throw new IOException(connection.getTargetCompID() + ": " + reason);
    }

    private static InetSocketAddress loopback(String port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port));
    }
}
