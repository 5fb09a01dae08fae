package dev.tstar.bench.baseline;

import dev.tstar.bench.rig.BenchFeed;
import dev.tstar.journal.Durability;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.Group;
import quickfix.LogFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;
import quickfix.SocketInitiator;
import quickfix.field.AvgPx;
import quickfix.field.ClOrdID;
import quickfix.field.CumQty;
import quickfix.field.ExecID;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.LeavesQty;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntrySize;
import quickfix.field.MDReqID;
import quickfix.field.MarketDepth;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntries;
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
import quickfix.fix44.ExecutionReport;
import quickfix.fix44.MarketDataRequest;
import quickfix.fix44.MessageFactory;
import quickfix.fix44.NewOrderSingle;

/**
 * A QuickFIX/J application that does next to nothing: no book, no model, no checks and no log. It sends an order
 * for each bargain, drops every other tick, acknowledges the OMS and passes fills on.
 *
 * <p>It runs with QuickFIX/J's defaults, or tuned as tstar is: with no dictionary and so no validation, with a memory
 * store for the feed, and reading ticks from their text.
 */
public final class Relay extends ApplicationAdapter {
    private static final SessionID OMS = session("OMS");
    private static final SessionID VENUE = session("EXCH");
    private static final SessionID FEED = session("FEED");

    private static final String SYMBOL_TAG = "\u000155=";
    private static final String BARGAIN_ENTRY = "\u0001270=" + BenchFeed.BARGAIN_PRICE + "\u0001271=";

    private final boolean tuned;
    private final int instruments;
    private final AtomicLong ids = new AtomicLong();

    private Relay(boolean tuned, int instruments) {
        this.tuned = tuned;
        this.instruments = instruments;
    }

    /**
     * Arguments: the store's folder, the durability, the number of instruments, the OMS, venue and feed ports, and
     * whether it is tuned.
     */
    public static void main(String[] args) throws ConfigError, InterruptedException {
        boolean tuned = Boolean.parseBoolean(args[6]);
        SessionSettings settings = new SessionSettings();
        settings.setBool("UseDataDictionary", !tuned);
        settings.setBool("ValidateIncomingMessage", !tuned);
        settings.setString("FileStorePath", args[0]);
        settings.setBool("FileStoreSync", Durability.valueOf(args[1]) == Durability.DISK);
        settings.setBool("NonStopSession", true);
        settings.setLong("HeartBtInt", 30);
        settings.setString("SocketAcceptAddress", "127.0.0.1");
        settings.setString("SocketConnectHost", "127.0.0.1");
        settings.setString("ConnectionType", "initiator");
        settings.setString(OMS, "ConnectionType", "acceptor");
        settings.setString(OMS, "SocketAcceptPort", args[3]);
        settings.setString(VENUE, "SocketConnectPort", args[4]);
        settings.setString(FEED, "SocketConnectPort", args[5]);
        Relay relay = new Relay(tuned, Integer.parseInt(args[2]));
        MessageStoreFactory files = new FileStoreFactory(settings);
        MessageStoreFactory stores = id -> (tuned && id.equals(FEED) ? new MemoryStoreFactory() : files).create(id);
        LogFactory noLog = new CompositeLogFactory(new LogFactory[0]);
        new SocketAcceptor(relay, stores, settings, noLog, new MessageFactory()).start();
        new SocketInitiator(relay, stores, settings, noLog, new MessageFactory()).start();
        new CountDownLatch(1).await();
    }

    @Override
    public void onLogon(SessionID session) {
        for (int instrument = 0; session.equals(FEED) && instrument < instruments; instrument++) {
            MarketDataRequest request =
                    new MarketDataRequest(new MDReqID(nextId()), new SubscriptionRequestType('1'), new MarketDepth(0));
            Group related = new MarketDataRequest.NoRelatedSym();
            related.setString(Symbol.FIELD, BenchFeed.symbol(instrument));
            request.addGroup(related);
            Session.lookupSession(FEED).send(request);
        }
    }

    @Override
    public void fromApp(Message message, SessionID session) throws FieldNotFound {
        switch (message.getHeader().getString(MsgType.FIELD)) {
            case MsgType.MARKET_DATA_INCREMENTAL_REFRESH -> {
                if (tuned) {
                    readText(message.toRawString());
                } else {
                    readGroups(message);
                }
            }
            case MsgType.ORDER_SINGLE -> report(message, ExecType.NEW, OrdStatus.NEW);
            case MsgType.ORDER_CANCEL_REQUEST -> report(message, ExecType.CANCELED, OrdStatus.CANCELED);
            case MsgType.EXECUTION_REPORT -> report(message, ExecType.TRADE, OrdStatus.PARTIALLY_FILLED);
            default -> {}
        }
    }

    private void readGroups(Message tick) throws FieldNotFound {
        for (Group entry : tick.getGroups(NoMDEntries.FIELD)) {
            if (entry.getString(MDEntryPx.FIELD).equals(BenchFeed.BARGAIN_PRICE)
                    && entry.isSetField(MDEntrySize.FIELD)) {
                sendOrder(entry.getString(Symbol.FIELD));
            }
        }
    }

    /** With no dictionary, QuickFIX/J does not parse groups. */
    private void readText(String tick) {
        int symbolEnd = tick.indexOf(BARGAIN_ENTRY);
        if (symbolEnd >= 0) {
            sendOrder(tick.substring(tick.lastIndexOf(SYMBOL_TAG, symbolEnd) + SYMBOL_TAG.length(), symbolEnd));
        }
    }

    private void sendOrder(String symbol) {
        Message order = new NewOrderSingle(
                new ClOrdID(nextId()), new Side(Side.BUY), new TransactTime(), new OrdType(OrdType.LIMIT));
        order.setString(Symbol.FIELD, symbol);
        order.setString(OrderQty.FIELD, "1");
        order.setString(Price.FIELD, BenchFeed.BARGAIN_PRICE);
        order.setChar(TimeInForce.FIELD, TimeInForce.IMMEDIATE_OR_CANCEL);
        Session.lookupSession(VENUE).send(order);
    }

    private void report(Message cause, char execType, char status) {
        Message report = new ExecutionReport();
        for (int tag :
                new int[] {ClOrdID.FIELD, OrigClOrdID.FIELD, Symbol.FIELD, Side.FIELD, LastQty.FIELD, LastPx.FIELD}) {
            cause.getOptionalString(tag).ifPresent(value -> report.setString(tag, value));
        }
        for (int tag : new int[] {OrderID.FIELD, LeavesQty.FIELD, CumQty.FIELD, AvgPx.FIELD}) {
            report.setString(tag, "0");
        }
        report.setString(ExecID.FIELD, nextId());
        report.setChar(ExecType.FIELD, execType);
        report.setChar(OrdStatus.FIELD, status);
        Session.lookupSession(OMS).send(report);
    }

    private String nextId() {
        return Long.toString(ids.incrementAndGet());
    }

    private static SessionID session(String target) {
        return new SessionID("FIX.4.4", "TSTAR", target);
    }
}
