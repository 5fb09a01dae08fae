package dev.tstar.core.algo;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.EngineSettings;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.research.plan.TypedBook;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The real engine on a simulated clock, before a venue that answers at once and a feed whose book stays as the test
 * last set it: it never shows our orders or our trades. A tick is 0.25.
 */
final class Pit implements Outbox {
    static final String ES = "ES";
    static final TickSize TICK = TickSize.of("0.25");
    /** T* for selling 100 into the paper's book at a volatility of 750. */
    static final double PAPER_HORIZON = 46.153882608337675;

    static final AlgoParams RESTING = AlgoParams.of(Algo.ARRIVAL).with(Parameter.VOLATILITY, "750");
    static final AlgoParams CROSSING = RESTING.with(Parameter.PASSIVE, "N");

    static final String OMS = "OMS";
    private static final String VENUE = "EXCH";
    private static final long START_NANOS = Nanos.of(Instant.parse("2026-03-02T14:30:00Z"));

    final List<Fact> facts = new ArrayList<>();
    final List<ClientMessage> reports = new ArrayList<>();
    Answer answerToIoc = Answer.FILL;
    boolean answersCancels = true;

    private final EngineSettings settings;
    private final Deque<Input> answers = new ArrayDeque<>();
    private Engine engine;
    private long nowNanos = START_NANOS;
    private FeedInput snapshot;
    private int ids;

    enum Answer {
        FILL,
        MISS,
        NONE
    }

    Pit() {
        this(Tuning.DEFAULT.placement());
    }

    Pit(Tuning.Placement placement) {
        this(Instrument.future(ES, TICK, 750.0, VENUE), placement);
    }

    Pit(Instrument instrument) {
        this(instrument, Tuning.DEFAULT.placement());
    }

    Pit(Instrument instrument, Tuning.Placement placement) {
        settings = new EngineSettings(
                List.of(instrument),
                LimitTable.forAll(Limits.DEFAULT),
                EngineSettings.DEFAULT_MAX_LIVE_PARENTS,
                Tuning.DEFAULT.with(placement));
        engine = Engine.start(settings, new Ledger(), this, nowNanos);
        tell(new VenueInput.Up(VENUE));
        book("5000x18,4999.75x36,4999.5x46", "5000.25x20");
    }

    static AlgoParams crossing(Algo algo, double minutes) {
        return AlgoParams.of(algo).with(Parameter.PASSIVE, "N").with(Parameter.MAX_DURATION, Double.toString(minutes));
    }

    void book(String bids, String asks) {
        snapshot(TypedBook.parse(bids, asks, TICK).snapshot(Integer.MAX_VALUE));
    }

    void snapshot(List<BookChange> changes) {
        snapshot = new FeedInput.Update(ES, changes);
        tell(snapshot);
    }

    void update(BookChange... changes) {
        tell(new FeedInput.Update(ES, List.of(changes)));
    }

    void trade(Side aggressor, long qty) {
        update(new BookChange.Trade(aggressor, aggressor == Side.BUY ? 20_001 : 20_000, qty));
    }

    void halt(double seconds) {
        tell(new FeedInput.Status(ES, false));
        pass(seconds);
        tell(new FeedInput.Status(ES, true));
        tell(snapshot);
    }

    void restartAfter(double seconds) {
        nowNanos += Nanos.ofSeconds(seconds);
        Ledger ledger = new Ledger();
        facts.forEach(ledger::apply);
        engine = Engine.start(settings, ledger, this, nowNanos);
        tell(new VenueInput.Up(VENUE));
        tell(snapshot);
    }

    void sell(long qty, AlgoParams params) {
        send("P", OrderRequest.of(ES, Side.SELL, qty, params));
    }

    void sellAtOrAbove(String limit, long qty, AlgoParams params) {
        send("P", new OrderRequest(ES, Side.SELL, qty, new BigDecimal(limit), null, params, false, List.of()));
    }

    void send(String clOrdId, OrderRequest order) {
        tell(new ClientInput.NewOrder(OMS, clOrdId, order, false));
    }

    void amend(long qty, AlgoParams params) {
        OrderRequest order = OrderRequest.of(ES, parent().side(), qty, params);
        tell(new ClientInput.Amend(OMS, "A" + ++ids, parent().clOrdId(), order, false));
    }

    void pass(double seconds) {
        long untilNanos = nowNanos + Nanos.ofSeconds(seconds);
        while (engine.nextWakeNanos() <= untilNanos) {
            nowNanos = Math.max(nowNanos, engine.nextWakeNanos());
            settle();
        }
        nowNanos = untilNanos;
    }

    void fill(Child child) {
        answerFill(child.id(), child.qty(), child.priceTicks());
        settle();
    }

    void confirmCancel(Child child) {
        answerEnded(child.change().clOrdId(), child.id());
        settle();
    }

    Parent parent() {
        return engine.ledger().parent(OMS, "P");
    }

    long filledQty() {
        return parent().filledQty();
    }

    ModelSnapshot reading() {
        return engine.inspect(parent().id()).reading();
    }

    List<Child> resting() {
        return parent().unsettledChildren().stream().filter(Child::isPassive).toList();
    }

    List<Fact.ChildSent> sent() {
        return facts(Fact.ChildSent.class);
    }

    /** As "DUE 3@4999.75". */
    List<String> children() {
        return sent().stream()
                .map(child -> "%s %d@%s"
                        .formatted(
                                child.purpose(),
                                child.qty(),
                                TICK.price(child.priceTicks())
                                        .stripTrailingZeros()
                                        .toPlainString()))
                .toList();
    }

    long largestChildQty() {
        return sent().stream().mapToLong(Fact.ChildSent::qty).max().orElseThrow();
    }

    <T extends Fact> List<T> facts(Class<T> type) {
        return facts.stream().filter(type::isInstance).map(type::cast).toList();
    }

    static double seconds(Fact fact) {
        return Nanos.toSeconds(fact.timeNanos() - START_NANOS);
    }

    @Override
    public void record(Fact fact) {
        facts.add(fact);
    }

    @Override
    public void send(ClientMessage message) {
        reports.add(message);
    }

    @Override
    public void send(VenueRequest request) {
        if (request.kind() == VenueRequest.Kind.CANCEL && answersCancels) {
            answerEnded(request.clOrdId(), request.origClOrdId());
        } else if (request.kind() == VenueRequest.Kind.NEW && !request.immediate()) {
            answer(request.clOrdId(), null, VenueInput.Event.ACCEPTED, VenueInput.Standing.WORKING, null);
        } else if (request.kind() == VenueRequest.Kind.NEW && answerToIoc == Answer.FILL) {
            answerFill(request.clOrdId(), request.qty(), request.priceTicks());
        } else if (request.kind() == VenueRequest.Kind.NEW && answerToIoc == Answer.MISS) {
            answerEnded(request.clOrdId(), null);
        }
    }

    @Override
    public void requestSnapshot(String symbol) {
        answers.add(snapshot);
    }

    private void answerFill(String clOrdId, long qty, long priceTicks) {
        VenueInput.Trade trade =
                new VenueInput.Trade("E" + ++ids, null, qty, TICK.price(priceTicks), Liquidity.UNKNOWN);
        answer(clOrdId, null, VenueInput.Event.TRADE, VenueInput.Standing.FILLED, trade);
    }

    private void answerEnded(String clOrdId, String origClOrdId) {
        answer(clOrdId, origClOrdId, VenueInput.Event.ENDED, VenueInput.Standing.CANCELED, null);
    }

    private void answer(
            String id, String origId, VenueInput.Event event, VenueInput.Standing standing, VenueInput.Trade trade) {
        answers.add(new VenueInput.Report(VENUE, id, origId, null, event, standing, trade, null, null, null, null, ""));
    }

    void tell(Input input) {
        engine.on(nowNanos, input);
        settle();
    }

    private void settle() {
        engine.advance(nowNanos);
        while (!answers.isEmpty()) {
            engine.on(nowNanos, answers.remove());
            engine.advance(nowNanos);
        }
    }
}
