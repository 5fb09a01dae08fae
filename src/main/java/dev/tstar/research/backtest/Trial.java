package dev.tstar.research.backtest;

import com.google.common.base.Verify;
import dev.tstar.core.algo.Tuning;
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
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.sim.Exchange;
import dev.tstar.research.sim.FillModel;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.BadInputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One parent, or one for each leg, worked by an engine of their own in their own copy of the markets. */
final class Trial implements Outbox, Exchange.Listener {
    private static final String CLIENT = "BACKTEST";
    /** The member that sweeps for what the parent left, to price it. */
    private static final String MARKER = "MARKER";

    /** Enough for a sweep, and for a TWAP with basic placement, which recall only the last few trades. */
    private static final long SHORT_WARM_UP_NANOS = 2 * Nanos.MINUTE;

    private static final long WIDE = 1_000_000_000_000L;
    /** A limit that bound would turn a sweep into something gentler. */
    private static final LimitTable NO_LIMITS = LimitTable.forAll(
            new Limits(WIDE, BigDecimal.TEN.pow(40), WIDE, WIDE, TickSize.MAX_TICKS, 100_000, Set.of(), WIDE, 1));

    private final StartWindows windows;
    private final List<Instrument> instruments;
    private final List<Traded> legs = new ArrayList<>();
    private final Map<String, Traded> legsBySymbol = new HashMap<>();
    private final Map<String, Traded> legsByParentId = new HashMap<>();
    private final Frictions frictions;
    private final Gateway gateway;
    private final Exchange exchange = new Exchange(this);
    private final Delay<Request> requests;
    private final Delay<Input> reports;
    private final Delay<Input> feed;
    private @Nullable OrderState marked;
    private long nowNanos;
    private int finished;

    /** One market, and the parent in it. */
    private static final class Traded {
        private final TapeWindow window;
        private final Side side;
        private final long qty;
        private final LastingImpact impact;
        // The book as published, brought up to date only if a snapshot is asked for.
        private final Book published = new Book();
        private final List<MarketEvent> unapplied = new ArrayList<>();
        private @Nullable ParentHistory history;

        Traded(TapeWindow window, Side side, long qty, Frictions frictions) {
            this.window = window;
            this.side = side;
            this.qty = qty;
            impact = new LastingImpact(side.sign() * frictions.lastingImpactTicks() / window.levelLots());
        }
    }

    private Trial(StartWindows windows, long qty, Side side, Frictions frictions) {
        this.windows = windows;
        this.frictions = frictions;
        instruments = windows.legs().stream().map(TapeWindow::instrument).toList();
        for (int i = 0; i < instruments.size(); i++) {
            long legQty = qty * Math.abs(windows.ratios().get(i));
            legs.add(new Traded(windows.legs().get(i), windows.sideOf(i, side), legQty, frictions));
            legsBySymbol.put(instruments.get(i).symbol(), legs.get(i));
        }
        gateway = new Gateway(instruments);
        requests = new Delay<>(frictions.orderLatencyNanos());
        reports = new Delay<>(frictions.orderLatencyNanos());
        feed = new Delay<>(frictions.feedLatencyNanos());
    }

    /** A history for each leg. */
    static List<ParentHistory> run(StartWindows windows, BacktestPlan.Row row, Side side, Frictions frictions) {
        return new Trial(windows, row.qty(), side, frictions).work(row.contender());
    }

    private List<ParentHistory> work(Contender contender) {
        Engine engine = warmEngine(contender.tuning(), warmUp(contender));
        nowNanos = windows.startNanos();
        legs.forEach(this::list);
        // Right behind the snapshots, so that the arrival price is the mid at the start whatever the latency.
        legs.forEach(leg -> feed.send(nowNanos, newOrder(contender, leg)));
        Iterator<MarketEvent> tape = windows.events().iterator();
        MarketEvent recorded = tape.hasNext() ? tape.next() : null;
        Consumer<Input> toEngine = input -> engine.on(nowNanos, input);
        Consumer<Request> toExchange = request -> exchange.submit(nowNanos, CLIENT, request);
        while (finished < legs.size()) {
            long nextNanos = Math.min(recorded == null ? Nanos.NEVER : recorded.timeNanos(), nextWakeNanos(engine));
            Verify.verify(nextNanos != Nanos.NEVER, "the engine left a parent unfinished");
            nowNanos = Math.max(nowNanos, nextNanos);
            exchange.advance(nowNanos);
            // The recorded market wins a tie with our order.
            while (recorded != null && recorded.timeNanos() <= nowNanos) {
                exchange.replay(leg(recorded.symbol()).impact.move(recorded));
                recorded = tape.hasNext() ? tape.next() : null;
            }
            requests.deliver(nowNanos, toExchange);
            reports.deliver(nowNanos, toEngine);
            feed.deliver(nowNanos, toEngine);
            engine.advance(nowNanos);
        }
        return legs.stream().map(leg -> Objects.requireNonNull(leg.history)).toList();
    }

    private void list(Traded leg) {
        TapeWindow window = leg.window;
        exchange.listReplayed(
                window.instrument(),
                window.byOrder(),
                new FillModel(
                        frictions.refillHalfLifeNanos(),
                        window.levelLots(),
                        frictions.stepAheadShare(),
                        window.snapshots()));
        exchange.replay(leg.impact.move(window.snapshot()));
    }

    private Traded leg(String symbol) {
        return Objects.requireNonNull(legsBySymbol.get(symbol));
    }

    private List<MarketEvent> warmUp(Contender contender) {
        if (contender.algo() != Algo.SWEEP
                && (contender.algo() != Algo.TWAP || contender.tuning().placement() != Tuning.Placement.BASIC)) {
            return windows.warmUp();
        }
        long fromNanos = windows.startNanos() - SHORT_WARM_UP_NANOS;
        return windows.warmUp().stream()
                .filter(event -> event.timeNanos() > fromNanos)
                .toList();
    }

    private Engine warmEngine(Tuning tuning, List<MarketEvent> warmUp) {
        long firstNanos =
                warmUp.isEmpty() ? windows.startNanos() : warmUp.get(0).timeNanos();
        Engine engine = Engine.start(
                new EngineSettings(instruments, NO_LIMITS, legs.size(), tuning), new Ledger(), this, firstNanos);
        engine.on(firstNanos, new VenueInput.Up(instruments.get(0).venue()));
        for (MarketEvent event : warmUp) {
            engine.on(
                    event.timeNanos() + frictions.feedLatencyNanos(),
                    new FeedInput.Update(event.symbol(), event.changes()));
        }
        return engine;
    }

    private Input newOrder(Contender contender, Traded leg) {
        double minutes = contender.durationNanos() / (double) Nanos.MINUTE;
        AlgoParams params = contender.params().with(Parameter.MAX_DURATION, Double.toString(minutes));
        String symbol = leg.window.instrument().symbol();
        String clOrdId = legs.size() == 1 ? contender.name() : contender.name() + "-" + (legs.indexOf(leg) + 1);
        return new ClientInput.NewOrder(CLIENT, clOrdId, OrderRequest.of(symbol, leg.side, leg.qty, params), false);
    }

    private long nextWakeNanos(Engine engine) {
        long messageNanos = Math.min(requests.nextDueNanos(), Math.min(reports.nextDueNanos(), feed.nextDueNanos()));
        return Math.min(messageNanos, Math.min(engine.nextWakeNanos(), exchange.nextWakeNanos()));
    }

    @Override
    public void record(Fact fact) {
        if (fact instanceof Fact.RequestDenied denied) {
            throw new BadInputException(denied.denial().text());
        } else if (fact instanceof Fact.ParentAccepted accepted) {
            ParentHistory history = new ParentHistory(accepted);
            Traded leg = leg(history.parent().symbol());
            leg.history = history;
            legsByParentId.put(accepted.parentId(), leg);
        } else if (fact instanceof Fact.OfParent change) {
            Traded leg = Objects.requireNonNull(legsByParentId.get(change.parentId()));
            apply(Objects.requireNonNull(leg.history), change);
        }
    }

    private void apply(ParentHistory history, Fact.OfParent change) {
        if (change instanceof Fact.ParentFinished end) {
            if (end.outcome() == Outcome.REJECTED) {
                throw new BadInputException(end.text());
            }
            history.apply(withRemainderPriced(history.parent(), end));
            finished++;
        } else {
            history.apply(change);
        }
    }

    /** Prices what is left by sweeping the venue, whose unseen depth is the same for every algo. */
    private Fact.ParentFinished withRemainderPriced(Parent parent, Fact.ParentFinished end) {
        Marks marks = end.marks();
        if (marks.sweepTicks() == null) {
            return end;
        }
        long qty = parent.terms().qty() - parent.filledQty();
        marked = null;
        long anyTicks = parent.side().sign() * TickSize.MAX_TICKS;
        exchange.submit(
                nowNanos,
                MARKER,
                new Request.New(MARKER + parent.id(), parent.symbol(), parent.side(), qty, anyTicks, true));
        double sweepTicks = marked != null && marked.cumQty() == qty ? marked.averageTicks() : marks.sweepTicks();
        return new Fact.ParentFinished(
                end.timeNanos(),
                end.parentId(),
                end.outcome(),
                end.text(),
                new Marks(marks.midTicks(), sweepTicks, marks.vwapTicks()));
    }

    /** The facts say all that a client would be told. */
    @Override
    public void send(ClientMessage message) {}

    @Override
    public void send(VenueRequest request) {
        requests.send(nowNanos, gateway.toVenue(request));
    }

    @Override
    public void requestSnapshot(String symbol) {
        Traded leg = leg(symbol);
        leg.unapplied.forEach(event -> leg.published.apply(event.changes()));
        leg.unapplied.clear();
        feed.send(nowNanos, new FeedInput.Update(symbol, leg.published.snapshot(Integer.MAX_VALUE)));
    }

    @Override
    public void report(String member, Report report) {
        if (report instanceof Report.Filled filled) {
            leg(filled.order().symbol()).impact.onFill(filled.execution().qty());
            marked = member.equals(MARKER) ? filled.order() : null;
        }
        if (member.equals(CLIENT)) {
            reports.send(nowNanos, gateway.toEngine(report));
        }
    }

    @Override
    public void publish(MarketEvent event) {
        leg(event.symbol()).unapplied.add(event);
        feed.send(nowNanos, new FeedInput.Update(event.symbol(), event.changes()));
    }
}
