package dev.tstar.research.backtest;

import com.google.common.collect.ImmutableList;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Starts;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads a tape once and cuts it into a window for each start, holding no more than the windows that are open. */
final class Cutter {
    /** An order may go on crossing for a few seconds after its end time. */
    private static final long CLOSING_NANOS = 10 * Nanos.SECOND;

    private final Survey survey;
    private final Starts starts;
    private final long durationNanos;
    private final long largestQty;
    private final Consumer<TapeWindow> windows;
    private final BiConsumer<Long, Skip> skips;
    private final Book book = new Book();
    private final Chain chain = new Chain();
    private final WarmUp warmUp;
    private final LevelSize levelSize = new LevelSize();
    private final Deque<Open> open = new ArrayDeque<>();
    private long nextStartNanos;
    private long startsLeft;
    private long heardNanos;

    private record Open(
            long endNanos,
            long levelLots,
            List<MarketEvent> warmUp,
            MarketEvent snapshot,
            Chain.Link before,
            Reach reach) {
        long startNanos() {
            return snapshot.timeNanos();
        }
    }

    Cutter(Survey survey, BacktestPlan plan, Consumer<TapeWindow> windows, BiConsumer<Long, Skip> skips) {
        this.survey = survey;
        this.windows = windows;
        this.skips = skips;
        starts = plan.starts();
        durationNanos = plan.durationNanos();
        largestQty = Collections.max(plan.qtys());
        warmUp = new WarmUp(starts.warmUpNanos());
        nextStartNanos = survey.firstStartNanos(plan);
        startsLeft = survey.startCount(plan);
        heardNanos = survey.firstNanos();
    }

    void run() {
        survey.recording().events().forEachWhile(this::take);
        finish();
    }

    /** Call once the tape has ended, or {@link #take} wants no more. */
    void finish() {
        reach(survey.lastNanos());
        dropEndingAfter(survey.lastNanos());
        closeBefore(Nanos.NEVER);
    }

    /** False if it needs no more events. */
    boolean take(MarketEvent event) {
        if (event.timeNanos() > survey.lastNanos()) {
            return false;
        }
        reach(event.timeNanos());
        double midBefore = book.isTwoSided() ? book.midTicks() : Double.NaN;
        book.apply(event.changes());
        if (!book.isTwoSided() || book.midTicks() != midBefore) {
            open.forEach(each -> each.reach().extendTo(book));
        }
        chain.add(event);
        levelSize.observe(event.timeNanos(), book);
        if (event.timeNanos() >= survey.openNanos()) {
            warmUp.add(event, book);
        }
        heardNanos = event.timeNanos();
        return startsLeft > 0 || !open.isEmpty();
    }

    /** The tape is silent from the last event until this time. */
    private void reach(long timeNanos) {
        long gapFromNanos = isGap(heardNanos, timeNanos) ? heardNanos : Nanos.NEVER;
        // A book that is frozen by a break would show an order no risk at all.
        dropEndingAfter(gapFromNanos);
        for (; startsLeft > 0 && nextStartNanos < timeNanos; startsLeft--, nextStartNanos += starts.everyNanos()) {
            long endNanos = endNanos(nextStartNanos);
            if (endNanos == Nanos.NEVER) {
                skips.accept(nextStartNanos, Skip.CLOSED);
            } else if (nextStartNanos < survey.openNanos() || !book.isTwoSided()) {
                skips.accept(nextStartNanos, Skip.NOT_TRADING);
            } else if (gapFromNanos != Nanos.NEVER) {
                skips.accept(nextStartNanos, Skip.GAP);
            } else {
                String symbol = survey.recording().instrument().symbol();
                MarketEvent snapshot = new MarketEvent(nextStartNanos, symbol, book.snapshot(Integer.MAX_VALUE));
                open.add(new Open(
                        endNanos,
                        levelSize.lots(),
                        warmUp.upTo(nextStartNanos, symbol, book),
                        snapshot,
                        chain.last(),
                        new Reach(largestQty)));
                open.getLast().reach().extendTo(book);
            }
        }
        closeBefore(timeNanos);
    }

    /** A break in the calendar is no part of a silence. */
    private boolean isGap(long fromNanos, long toNanos) {
        if (toNanos - fromNanos <= starts.maxGapNanos()) {
            return false;
        }
        TradingWindow window = TradingWindow.from(fromNanos, calendar());
        return window.toTradingTime(toNanos) - window.startNanos() > starts.maxGapNanos();
    }

    /** The end of the longest order, in trading time; {@link Nanos#NEVER} if the market is closed, or closes too soon. */
    private long endNanos(long startNanos) {
        TradingWindow window = TradingWindow.from(startNanos, calendar());
        if (!window.isOpen(startNanos)) {
            return Nanos.NEVER;
        }
        long endNanos = window.toRealTime(startNanos + durationNanos);
        long lastNanos = Math.min(
                window.latestEndNanos(Nanos.NEVER),
                survey.recording().instrument().expiryNanos());
        return endNanos > lastNanos ? Nanos.NEVER : endNanos;
    }

    private TradingCalendar calendar() {
        return survey.recording().instrument().calendar();
    }

    private void dropEndingAfter(long timeNanos) {
        while (!open.isEmpty() && open.getLast().endNanos() > timeNanos) {
            skips.accept(open.removeLast().startNanos(), Skip.GAP);
        }
    }

    private static double vwapTicks(List<MarketEvent> events, long endNanos) {
        double valueTicks = 0;
        double volume = 0;
        for (int i = 0; i < events.size() && events.get(i).timeNanos() <= endNanos; i++) {
            for (BookChange change : events.get(i).changes()) {
                if (change instanceof BookChange.Trade trade) {
                    valueTicks += (double) trade.priceTicks() * trade.size();
                    volume += trade.size();
                }
            }
        }
        return valueTicks / volume;
    }

    private void closeBefore(long timeNanos) {
        while (!open.isEmpty() && open.getFirst().endNanos() + CLOSING_NANOS < timeNanos) {
            Open done = open.removeFirst();
            // Every order of the start reads them, and an array is quicker to read than links.
            List<MarketEvent> events = ImmutableList.copyOf(new Chain.Stretch(done.before(), chain.last()));
            MarketEvent snapshot = new MarketEvent(
                    done.startNanos(),
                    done.snapshot().symbol(),
                    done.reach().trim(done.snapshot().changes()));
            windows.accept(new TapeWindow(
                    survey.recording().instrument(),
                    survey.byOrder(),
                    survey.snapshots(),
                    done.levelLots(),
                    done.endNanos(),
                    vwapTicks(events, done.endNanos()),
                    done.warmUp(),
                    snapshot,
                    events));
        }
    }
}
