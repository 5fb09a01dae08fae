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
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One parent, worked by an engine of its own in its own copy of the market. */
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

    private final TapeWindow window;
    private final Instrument instrument;
    private final Frictions frictions;
    private final Gateway gateway;
    private final LastingImpact impact;
    private final Exchange exchange = new Exchange(this);
    private final Delay<Request> requests;
    private final Delay<Input> reports;
    private final Delay<Input> feed;
    // The book as published, brought up to date only if a snapshot is asked for.
    private final Book published = new Book();
    private final List<MarketEvent> unapplied = new ArrayList<>();
    private @Nullable ParentHistory history;
    private @Nullable OrderState marked;
    private long nowNanos;

    private Trial(TapeWindow window, Side side, Frictions frictions) {
        this.window = window;
        this.frictions = frictions;
        instrument = window.instrument();
        gateway = new Gateway(instrument);
        impact = new LastingImpact(side.sign() * frictions.lastingImpactTicks() / window.levelLots());
        requests = new Delay<>(frictions.orderLatencyNanos());
        reports = new Delay<>(frictions.orderLatencyNanos());
        feed = new Delay<>(frictions.feedLatencyNanos());
    }

    static ParentHistory run(TapeWindow window, BacktestPlan.Row row, Side side, Frictions frictions) {
        return new Trial(window, side, frictions).work(row, side);
    }

    private ParentHistory work(BacktestPlan.Row row, Side side) {
        Engine engine = warmEngine(row.contender().tuning(), warmUp(row.contender()));
        nowNanos = window.snapshot().timeNanos();
        exchange.listReplayed(
                instrument,
                window.byOrder(),
                new FillModel(
                        frictions.refillHalfLifeNanos(),
                        window.levelLots(),
                        frictions.stepAheadShare(),
                        window.snapshots()));
        exchange.replay(impact.move(window.snapshot()));
        // Right behind the snapshot, so that the arrival price is the mid at the start whatever the latency.
        feed.send(nowNanos, newOrder(row, side));
        Iterator<MarketEvent> tape = window.events().iterator();
        MarketEvent recorded = tape.hasNext() ? tape.next() : null;
        Consumer<Input> toEngine = input -> engine.on(nowNanos, input);
        Consumer<Request> toExchange = request -> exchange.submit(nowNanos, CLIENT, request);
        while (history == null || history.parent().isLive()) {
            long nextNanos = Math.min(recorded == null ? Nanos.NEVER : recorded.timeNanos(), nextWakeNanos(engine));
            Verify.verify(nextNanos != Nanos.NEVER, "the engine left a parent unfinished");
            nowNanos = Math.max(nowNanos, nextNanos);
            exchange.advance(nowNanos);
            // The recorded market wins a tie with our order.
            while (recorded != null && recorded.timeNanos() <= nowNanos) {
                exchange.replay(impact.move(recorded));
                recorded = tape.hasNext() ? tape.next() : null;
            }
            requests.deliver(nowNanos, toExchange);
            reports.deliver(nowNanos, toEngine);
            feed.deliver(nowNanos, toEngine);
            engine.advance(nowNanos);
        }
        return history;
    }

    private List<MarketEvent> warmUp(Contender contender) {
        if (contender.algo() != Algo.SWEEP
                && (contender.algo() != Algo.TWAP || contender.tuning().placement() != Tuning.Placement.BASIC)) {
            return window.warmUp();
        }
        long fromNanos = window.snapshot().timeNanos() - SHORT_WARM_UP_NANOS;
        return window.warmUp().stream()
                .filter(event -> event.timeNanos() > fromNanos)
                .toList();
    }

    private Engine warmEngine(Tuning tuning, List<MarketEvent> warmUp) {
        long firstNanos = (warmUp.isEmpty() ? window.snapshot() : warmUp.get(0)).timeNanos();
        Engine engine = Engine.start(
                new EngineSettings(List.of(instrument), NO_LIMITS, 1, tuning), new Ledger(), this, firstNanos);
        engine.on(firstNanos, new VenueInput.Up(instrument.venue()));
        for (MarketEvent event : warmUp) {
            engine.on(
                    event.timeNanos() + frictions.feedLatencyNanos(),
                    new FeedInput.Update(event.symbol(), event.changes()));
        }
        return engine;
    }

    private Input newOrder(BacktestPlan.Row row, Side side) {
        double minutes = row.contender().durationNanos() / (double) Nanos.MINUTE;
        AlgoParams params = row.contender().params().with(Parameter.MAX_DURATION, Double.toString(minutes));
        return new ClientInput.NewOrder(
                CLIENT, row.contender().name(), OrderRequest.of(instrument.symbol(), side, row.qty(), params), false);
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
            history = new ParentHistory(accepted);
        } else if (history != null && fact instanceof Fact.ParentFinished finished) {
            history.apply(withRemainderPriced(history.parent(), finished));
        } else if (history != null && fact instanceof Fact.OfParent change) {
            history.apply(change);
        }
    }

    /** Prices what is left by sweeping the venue, whose unseen depth is the same for every algo. */
    private Fact.ParentFinished withRemainderPriced(Parent parent, Fact.ParentFinished finished) {
        Marks marks = finished.marks();
        if (marks.sweepTicks() == null) {
            return finished;
        }
        long qty = parent.terms().qty() - parent.filledQty();
        long anyTicks = parent.side().sign() * TickSize.MAX_TICKS;
        exchange.submit(
                nowNanos, MARKER, new Request.New(MARKER, instrument.symbol(), parent.side(), qty, anyTicks, true));
        double sweepTicks = marked != null && marked.cumQty() == qty ? marked.averageTicks() : marks.sweepTicks();
        return new Fact.ParentFinished(
                finished.timeNanos(),
                finished.parentId(),
                finished.outcome(),
                finished.text(),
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
        unapplied.forEach(event -> published.apply(event.changes()));
        unapplied.clear();
        feed.send(nowNanos, new FeedInput.Update(symbol, published.snapshot(Integer.MAX_VALUE)));
    }

    @Override
    public void report(String member, Report report) {
        if (report instanceof Report.Filled filled) {
            impact.onFill(filled.execution().qty());
            marked = member.equals(MARKER) ? filled.order() : null;
        }
        if (member.equals(CLIENT)) {
            reports.send(nowNanos, gateway.toEngine(report));
        }
    }

    @Override
    public void publish(MarketEvent event) {
        unapplied.add(event);
        feed.send(nowNanos, new FeedInput.Update(event.symbol(), event.changes()));
    }
}
