package dev.tstar.core.engine.feed;

import dev.tstar.core.algo.Market;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.parent.Obstacle;
import dev.tstar.core.engine.parent.WorkingParent;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One instrument: its book, and the parents that a change in it concerns. */
public final class Listing extends TimerQueue.Task {
    private static final int VIEW_DEPTH = 10;

    private final EngineContext context;
    private final Instrument instrument;
    private final Market market;
    private final BookTrust trust;
    private final MarketHours hours;
    private final List<WorkingParent> parents = new ArrayList<>();
    private @Nullable Obstacle fault = Obstacle.NO_SNAPSHOT;
    private long judgedNanos = Long.MIN_VALUE;
    private long mayAskNanos;
    private int unansweredAsks;
    private boolean changed;

    public Listing(EngineContext context, Instrument instrument, Market market) {
        this.context = context;
        this.instrument = instrument;
        this.market = market;
        hours = new MarketHours(instrument.calendar(), context.now());
        trust = new BookTrust(market.book());
        // The subscription brings the first snapshot.
        mayAskNanos = context.now() + BookTrust.SNAPSHOT_NANOS;
    }

    public Instrument instrument() {
        return instrument;
    }

    public Market market() {
        return market;
    }

    /** Why the feed will not supply it, if it will not. */
    @Nullable
    public String refusal() {
        return trust.refusal();
    }

    /** Null if the book can be trusted at this moment. */
    @Nullable
    public Obstacle fault() {
        return judgedNanos == context.now() ? fault : checkTrust();
    }

    private @Nullable Obstacle checkTrust() {
        judgedNanos = context.now();
        Obstacle now = currentFault();
        if (now != fault) {
            fault = now;
            changed = true;
            if (now != null) {
                market.interrupt();
            }
            if (!parents.isEmpty() && now == Obstacle.IMPLAUSIBLE) {
                alert(now);
            }
        }
        return now;
    }

    /** The mid when the book was last trusted; 0 if it never was. */
    public double lastMidTicks() {
        return trust.lastMidTicks();
    }

    public MarketView view() {
        Obstacle now = currentFault();
        return new MarketView(instrument.symbol(), now == null ? null : now.text(), trust.lastHeardNanos());
    }

    public List<BookChange.Level> top(Side side) {
        Ladder ladder = market.book().side(side);
        return IntStream.range(0, Math.min(VIEW_DEPTH, ladder.depth()))
                .mapToObj(level -> new BookChange.Level(
                        side, ladder.priceTicks(level), ladder.size(level), ladder.orderCount(level)))
                .toList();
    }

    public void on(FeedInput input) {
        boolean hadSnapshot = fault != Obstacle.NO_SNAPSHOT && fault != Obstacle.SUBSCRIPTION_REFUSED;
        if (input instanceof FeedInput.Refused refused && trust.refusal() == null) {
            context.alert(Alert.SUBSCRIPTION_REFUSED, null, instrument.symbol() + ": " + refused.reason());
        }
        trust.apply(context.now(), input);
        unansweredAsks = input instanceof FeedInput.Update ? 0 : unansweredAsks;
        if (checkTrust() == null && input instanceof FeedInput.Update update) {
            market.observe(context.now(), update.changes());
        } else if (input instanceof FeedInput.Lost && hadSnapshot) {
            askForSnapshot();
        }
        changed = true;
        wake();
    }

    public void add(WorkingParent working) {
        parents.add(working);
        wake();
    }

    public void remove(WorkingParent working) {
        parents.remove(working);
    }

    /** However many updates came since the last time, each parent decides once, on the newest book. */
    @Override
    protected void run() {
        fault();
        if (changed) {
            changed = false;
            for (int i = 0; i < parents.size(); i++) {
                parents.get(i).run();
            }
        }
        if (parents.isEmpty()) {
            return;
        }
        if (context.now() >= askAtNanos()) {
            // With no parent, nobody asks: a silence means something only once a request has had its time.
            if (fault == Obstacle.SILENT && unansweredAsks == 1) {
                alert(Obstacle.SILENT);
            }
            askForSnapshot();
        }
        context.timers()
                .add(
                        this,
                        Math.min(
                                askAtNanos(),
                                Math.min(hours.nextChangeNanos(context.now()), trust.nextChangeNanos(context.now()))));
    }

    @Override
    protected boolean followsTicks() {
        return true;
    }

    private @Nullable Obstacle currentFault() {
        return hours.isOpen(context.now()) ? trust.fault(context.now()) : Obstacle.CLOSED;
    }

    private void wake() {
        if (!parents.isEmpty()) {
            context.timers().add(this, context.now());
        }
    }

    private long askAtNanos() {
        return fault == Obstacle.CLOSED ? Nanos.NEVER : Math.max(mayAskNanos, trust.snapshotWantedNanos());
    }

    private void alert(Obstacle obstacle) {
        context.alert(Alert.BOOK_UNTRUSTED, null, instrument.symbol() + " is paused: " + obstacle.text());
    }

    private void askForSnapshot() {
        unansweredAsks++;
        mayAskNanos = context.now() + BookTrust.SNAPSHOT_NANOS;
        context.outbox().requestSnapshot(instrument.symbol());
    }
}
