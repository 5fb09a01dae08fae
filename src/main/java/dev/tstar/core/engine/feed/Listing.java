package dev.tstar.core.engine.feed;

import dev.tstar.core.algo.Market;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One instrument in the engine. It takes the feed's news, and has each live parent decide when the book changes. */
public final class Listing extends TimerQueue.Task {
    private static final int VIEW_DEPTH = 10;

    private final EngineContext context;
    private Instrument instrument;
    private final Market market;
    private final BookTrust trust;
    private final FeedRepair repair;
    private final List<Runnable> parents = new ArrayList<>();
    private @Nullable BookFault fault = BookFault.NO_SNAPSHOT;
    private long checkedNanos = Long.MIN_VALUE;
    private long openOrCloseNanos = Long.MIN_VALUE;
    private boolean changed;

    public Listing(EngineContext context, Instrument instrument, Market market) {
        this.context = context;
        this.instrument = instrument;
        this.market = market;
        trust = new BookTrust(market, context.ledger().isHalted(instrument.symbol()));
        repair = new FeedRepair(context, instrument.symbol(), trust, this);
    }

    public Instrument instrument() {
        return instrument;
    }

    /** Takes the instrument as a reload has it. Its contract terms are the same. */
    public void revise(Instrument revised) {
        if (!revised.calendar().equals(instrument.calendar())) {
            trust.setCalendar(revised.calendar());
            checkedNanos = Long.MIN_VALUE;
            openOrCloseNanos = Long.MIN_VALUE;
            wake();
        }
        instrument = revised;
    }

    /** Stops its timers, once it is no longer listed. */
    public void close() {
        context.timers().remove(repair);
        context.timers().remove(this);
    }

    public Market market() {
        return market;
    }

    /** The feed's reason for refusing the subscription; null if it has not. */
    @Nullable
    public String refusal() {
        return trust.refusal();
    }

    /** Null if the book can be trusted at this moment. */
    @Nullable
    public BookFault fault() {
        return checkedNanos == context.now() ? fault : checkTrust();
    }

    /** The mid when the book was last trusted; 0 if it never was. */
    public double lastMidTicks() {
        return trust.lastMidTicks();
    }

    public double lastMidPrice() {
        return lastMidTicks() * instrument.tickSize().value().doubleValue();
    }

    public MarketView view() {
        BookFault now = trust.fault(context.now());
        return new MarketView(
                instrument,
                now == null ? null : trust.describe(now),
                trust.lastHeardNanos(),
                top(Side.BUY),
                top(Side.SELL));
    }

    /** The best levels of one side, for display. */
    private List<BookChange.Level> top(Side side) {
        Ladder ladder = market.book().side(side);
        return IntStream.range(0, Math.min(VIEW_DEPTH, ladder.depth()))
                .mapToObj(level -> new BookChange.Level(
                        side, ladder.priceTicks(level), ladder.size(level), ladder.orderCount(level)))
                .toList();
    }

    public void on(FeedInput input) {
        boolean hadSnapshot = trust.hasSnapshot();
        boolean wasHalted = trust.isHalted();
        if (input instanceof FeedInput.Refused refused && trust.refusal() == null) {
            context.alert(Alert.SUBSCRIPTION_REFUSED, null, instrument.symbol() + ": " + refused.reason());
        }
        trust.apply(context.now(), input);
        if (trust.isHalted() != wasHalted) {
            context.record(new Fact.TradingStatusChanged(context.now(), instrument.symbol(), wasHalted));
        }
        if (checkTrust() == null && input instanceof FeedInput.Update update) {
            market.observe(context.now(), update.changes());
        } else if (input instanceof FeedInput.Lost && hadSnapshot) {
            repair.onBookLost();
        }
        if (fault != null) {
            repair.schedule();
        }
        changed = true;
        wake();
    }

    /** Runs a parent's decision after each change of the book, until it is removed. */
    public void add(Runnable parent) {
        parents.add(parent);
        repair.schedule();
        wake();
    }

    public void remove(Runnable parent) {
        parents.remove(parent);
    }

    boolean hasParents() {
        return !parents.isEmpty();
    }

    /** However many updates came since the last run, each parent decides once, on the newest book. */
    @Override
    protected void run() {
        fault();
        if (changed) {
            changed = false;
            for (int i = 0; i < parents.size(); i++) {
                parents.get(i).run();
            }
        }
        if (hasParents()) {
            context.timers().add(this, trust.nextChangeNanos(context.now()));
        }
    }

    @Override
    protected boolean followsTicks() {
        return true;
    }

    private @Nullable BookFault checkTrust() {
        checkedNanos = context.now();
        if (checkedNanos >= openOrCloseNanos) {
            // With no order and a silent feed, a whole break can pass between two checks.
            market.interrupt();
            openOrCloseNanos = trust.nextOpenOrCloseNanos(checkedNanos);
        }
        BookFault now = trust.fault(context.now());
        if (now != fault) {
            fault = now;
            changed = true;
            if (now != null) {
                market.interrupt();
            }
            repair.onFaultChanged(now);
        }
        return now;
    }

    private void wake() {
        if (hasParents()) {
            context.timers().add(this, context.now());
        }
    }
}
