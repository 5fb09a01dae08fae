package dev.tstar.core.engine;

import com.google.common.collect.Iterables;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.codec.venue.ChildContracts;
import dev.tstar.fix.codec.venue.VenueDecoder;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.config.SessionText;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An engine on a simulated clock, with the test as its OMS, venue and feed. Messages are compared as short lines, and
 * each reading of them takes what has come since the last.
 */
final class Desk implements Outbox {
    static final String OMS = "OMS";
    static final String VENUE = "EXCH";
    private static final SessionConfig VENUE_SESSION = SessionText.venue();
    static final String ES = "ES";
    static final String NQ = "NQ";
    static final String IN_HUNDREDS = "SHARE";
    static final String SPREAD = "ES-NQ";
    static final TickSize TICK = TickSize.of("1");
    static final long BID = 1000;
    static final long ASK = 1001;

    private static final List<Instrument> INSTRUMENTS = List.of(
            Instrument.future(ES, TICK, 750.0, VENUE),
            Instrument.future(NQ, TICK, 750.0, "OTHER"),
            new Instrument(IN_HUNDREDS, TICK, BigDecimal.ONE, 100, 750.0, 23, VENUE, new Instrument.Future()),
            new Instrument(SPREAD, TICK, BigDecimal.ONE, 1, null, 23, VENUE, new Instrument.Spread(ES, NQ, 0.9)));

    final List<Fact> facts = new ArrayList<>();
    final List<ClientMessage> reports = new ArrayList<>();
    final List<ScriptedChild> children = new ArrayList<>();
    final List<VenueRequest> requests = new ArrayList<>();
    final List<String> snapshotRequests = new ArrayList<>();
    final List<String> statusRequests = new ArrayList<>();
    EngineSettings settings = new EngineSettings(INSTRUMENTS, LimitTable.forAll(Limits.DEFAULT), 100, Tuning.DEFAULT);
    boolean feedAnswers = true;
    Engine engine;
    long now = Nanos.of(Instant.parse("2026-03-02T14:30:00Z"));

    private final List<String> toOms = new ArrayList<>();
    private final List<String> toVenue = new ArrayList<>();
    private final Map<String, FeedInput> books = new LinkedHashMap<>();
    private final Deque<String> unansweredSnapshots = new ArrayDeque<>();

    Desk() {
        INSTRUMENTS.forEach(instrument -> books.put(instrument.symbol(), snapshot(instrument.symbol(), BID, ASK, 100)));
        restart();
    }

    static AlgoParams twap(double minutes) {
        return AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, Double.toString(minutes));
    }

    static AlgoParams crossingTwap(double minutes) {
        return twap(minutes).with(Parameter.PASSIVE, "N");
    }

    static OrderRequest order(String symbol, Side side, long qty, Long limit, AlgoParams params) {
        return new OrderRequest(
                symbol, side, qty, limit == null ? null : TICK.price(limit), null, params, false, List.of());
    }

    /** A buy that cannot cross, and so rests a child of up to 100 at the bid. */
    static OrderRequest resting(long qty) {
        return order(ES, Side.BUY, qty, BID, twap(1));
    }

    /** A buy that takes the 100 offered at once. */
    static OrderRequest taking(long qty) {
        return order(ES, Side.BUY, qty, null, crossingTwap(600).with(Parameter.I_WOULD_PRICE, Long.toString(ASK)));
    }

    /** One level a side, in orders of 100. */
    static FeedInput snapshot(String symbol, long bid, long ask, long size) {
        int orders = (int) Math.max(1, size / 100);
        return new FeedInput.Update(
                symbol,
                List.of(
                        new BookChange.Clear(),
                        new BookChange.Level(Side.BUY, bid, size, orders),
                        new BookChange.Level(Side.SELL, ask, size, orders)));
    }

    /** A new engine on what the facts add up to, with the venues logged on and the books known. */
    void restart() {
        restartWith(books.values());
    }

    void restartWith(Collection<FeedInput> knownBooks) {
        Ledger ledger = new Ledger();
        facts.forEach(ledger::apply);
        engine = Engine.start(settings, ledger, this, now);
        knownBooks.forEach(this::tell);
        tell(new VenueInput.Up(VENUE));
        tell(new VenueInput.Up("OTHER"));
    }

    /** Restarts with a venue that has these traits. */
    void useVenue(VenueTraits traits) {
        settings = new EngineSettings(
                settings.instruments(),
                settings.limits(),
                settings.maxLiveParents(),
                settings.tuning(),
                Map.of(VENUE, traits));
        restart();
    }

    /** The session drops, and comes back with its numbers reset. */
    void reconnectWithReset() {
        tell(new VenueInput.Down(VENUE));
        tell(new VenueInput.SequenceReset(VENUE));
        tell(new VenueInput.Up(VENUE));
    }

    void tell(Input input) {
        engine.on(now, input);
        engine.advance(now);
    }

    /** A message from the venue, as FIX. */
    void hear(String fields) {
        new VenueDecoder(VENUE_SESSION, new ChildContracts(engine.ledger(), settings.instruments()))
                .decode(FixText.received(fields))
                .ifPresent(this::tell);
    }

    void book(long bid, long ask, long size) {
        book(snapshot(ES, bid, ask, size));
    }

    /** Sends a snapshot, with which the feed also answers requests from here on. */
    void book(FeedInput snapshot) {
        books.put(snapshot.symbol(), snapshot);
        tell(snapshot);
    }

    void limits(Limits limits) {
        tell(new OperatorInput.SetLimits("risk", LimitTable.forAll(limits)));
    }

    void pass(double seconds) {
        long untilNanos = now + Nanos.ofSeconds(seconds);
        while (engine.nextWakeNanos() <= untilNanos) {
            now = Math.max(now, engine.nextWakeNanos());
            engine.advance(now);
            while (!unansweredSnapshots.isEmpty()) {
                tell(books.get(unansweredSnapshots.poll()));
            }
        }
        now = untilNanos;
    }

    void passUntilAChild(double maxSeconds) {
        int before = children.size();
        for (int step = 0; step < maxSeconds * 100 && children.size() == before; step++) {
            pass(0.01);
        }
    }

    /** Lets time pass against a venue that fills every child at once, and gives those children. */
    List<ScriptedChild> trade(double seconds) {
        int first = children.size();
        for (int step = 0; step < Math.round(seconds * 10); step++) {
            pass(0.1);
            for (int i = first; i < children.size(); i++) {
                children.get(i).fillWhatIsLeft();
            }
        }
        return List.copyOf(children.subList(first, children.size()));
    }

    void send(String clOrdId, OrderRequest order) {
        tell(new ClientInput.NewOrder(OMS, clOrdId, order, false));
    }

    /** Sends parent P and gives its first child, not yet acknowledged, with the messages so far put aside. */
    ScriptedChild start(OrderRequest order) {
        send("P", order);
        forgetMessages();
        return Iterables.getOnlyElement(children);
    }

    void amend(String clOrdId, String origClOrdId, OrderRequest order) {
        tell(new ClientInput.Amend(OMS, clOrdId, origClOrdId, order, false));
    }

    void cancel(String clOrdId, String origClOrdId) {
        tell(new ClientInput.Cancel(OMS, clOrdId, origClOrdId, false));
    }

    void operate(OperatorInput.Action action) {
        tell(new OperatorInput.OnParent("desk", parent().id(), action));
    }

    Parent parent() {
        return engine.ledger().parent(OMS, "P");
    }

    ScriptedChild child(int number) {
        return children.get(number - 1);
    }

    Execution lastReport() {
        return (Execution) Iterables.getLast(reports);
    }

    List<Alert> alerts() {
        return facts.stream()
                .filter(Fact.AlertRaised.class::isInstance)
                .map(fact -> ((Fact.AlertRaised) fact).alert())
                .toList();
    }

    /** As "ClOrdID ExecType OrdStatus CumQty/LeavesQty". */
    List<String> toOms() {
        return take(toOms);
    }

    /** As "D C1 100@1000", with children numbered in the order sent. */
    List<String> toVenue() {
        return take(toVenue);
    }

    void forgetMessages() {
        toOms.clear();
        toVenue.clear();
    }

    @Override
    public void record(Fact fact) {
        facts.add(fact);
    }

    @Override
    public void send(ClientMessage message) {
        reports.add(message);
        if (message instanceof Execution r) {
            toOms.add("%s %s %s %d/%d".formatted(r.clOrdId(), r.execType(), r.status(), r.cumQty(), r.leavesQty()));
        } else if (message instanceof ClientMessage.Rejection r) {
            toOms.add(r.clOrdId() + " denied " + r.denial().code());
        } else if (message instanceof ClientMessage.CancelRejection r) {
            toOms.add(r.clOrdId() + " refused " + r.denial().code() + " " + r.status());
        } else if (message instanceof ClientMessage.MassCancelReport r) {
            toOms.add(r.request().clOrdId() + " affects " + r.affectedOrders());
        }
    }

    @Override
    public void send(VenueRequest request) {
        requests.add(request);
        if (request.kind() == VenueRequest.Kind.NEW) {
            children.add(new ScriptedChild(this, request));
        }
        String childId = facts.stream()
                .filter(Fact.ChildChangeSent.class::isInstance)
                .map(Fact.ChildChangeSent.class::cast)
                .filter(sent -> sent.clOrdId().equals(request.clOrdId()))
                .map(Fact.ChildChangeSent::childId)
                .findFirst()
                .orElse(request.clOrdId());
        int number =
                1 + Iterables.indexOf(children, child -> child.order.clOrdId().equals(childId));
        child(number).heard(request);
        toVenue.add(
                switch (request.kind()) {
                    case NEW ->
                        "D C%d %d@%d%s"
                                .formatted(
                                        number, request.qty(), request.priceTicks(), request.immediate() ? " IOC" : "");
                    case REPLACE -> "G C" + number + " " + request.qty();
                    case CANCEL -> "F C" + number;
                    case STATUS -> "H C" + number;
                });
    }

    @Override
    public void requestSnapshot(String symbol) {
        snapshotRequests.add(symbol);
        if (feedAnswers) {
            unansweredSnapshots.add(symbol);
        }
    }

    @Override
    public void requestTradingStatus(String symbol) {
        statusRequests.add(symbol);
    }

    private static List<String> take(List<String> lines) {
        List<String> taken = List.copyOf(lines);
        lines.clear();
        return taken;
    }
}
