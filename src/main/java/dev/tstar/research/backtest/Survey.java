package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.text.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a first reading of a tape finds. That reading also meets a damaged tape before any time is spent on it.
 *
 * @param openNanos when continuous trading begins; {@link Nanos#NEVER} if it does not
 * @param lastNanos the last event, or the latest end time allowed if that is earlier
 * @param snapshots whether it is a series of snapshots, and not a record of each change
 */
record Survey(
        Recording recording,
        long firstNanos,
        long openNanos,
        long lastNanos,
        boolean byOrder,
        boolean snapshots,
        boolean hasTrades) {
    private static final long LEAD_NANOS = Nanos.MINUTE;
    /** Changes come in bursts, and snapshots do not: on a tape of snapshots, few events are this close to the last. */
    private static final long BURST_NANOS = 50 * Nanos.MILLISECOND;

    private static final double MAX_BURST_SHARE = 0.05;

    /** In time order. Throws {@link BadInputException} for a tape that has no room for an order, or repeats another. */
    static List<Survey> ofAll(List<Recording> recordings, BacktestPlan plan) {
        List<Survey> surveys = new ArrayList<>();
        for (Recording recording : recordings) {
            Survey survey = of(recording, plan.starts());
            surveys.forEach(survey::requireApartFrom);
            surveys.add(survey);
        }
        if (surveys.stream().allMatch(survey -> survey.startCount(plan) == 0)) {
            throw new BadInputException(
                    surveys.stream().map(survey -> survey.whyEmpty(plan)).collect(Collectors.joining("\n")));
        }
        surveys.sort(Comparator.comparingLong(Survey::firstNanos));
        return surveys;
    }

    /** Reads no further than the first event past the latest end time. */
    private static Survey of(Recording recording, Starts starts) {
        Reader reader = new Reader(starts);
        recording.events().forEachWhile(reader::take);
        // A pre-open book can look like any other; where the tape has trades, the first of them tells.
        long openNanos = reader.hasTrades ? reader.tradedNanos : reader.quotedNanos;
        return new Survey(
                recording,
                reader.firstNanos,
                openNanos,
                reader.lastNanos,
                reader.byOrder,
                reader.isSnapshots(),
                reader.hasTrades);
    }

    /** Unless it is given, a minute into trading, so that there is a volatility estimate; less on a very short tape. */
    long firstStartNanos(BacktestPlan plan) {
        Long fromNanos = plan.starts().fromNanos();
        if (fromNanos != null) {
            long step = plan.starts().everyNanos();
            return fromNanos >= firstNanos ? fromNanos : firstNanos + Math.floorMod(fromNanos - firstNanos, step);
        }
        long spareNanos = Math.max(0, lastNanos - plan.durationNanos() - openNanos);
        long startNanos = openNanos + Math.min(LEAD_NANOS, spareNanos / 2);
        return Math.max(openNanos, startNanos - startNanos % Nanos.SECOND);
    }

    /** The same tape, as if it had only this part. */
    Survey between(long newOpenNanos, long newLastNanos) {
        return new Survey(recording, newOpenNanos, newOpenNanos, newLastNanos, byOrder, snapshots, hasTrades);
    }

    long startCount(BacktestPlan plan) {
        if (openNanos == Nanos.NEVER) {
            return 0;
        }
        long spareNanos = lastNanos - plan.durationNanos() - firstStartNanos(plan);
        return spareNanos < 0 ? 0 : 1 + spareNanos / plan.starts().everyNanos();
    }

    String describe() {
        return recording.instrument().symbol() + " in " + recording.name();
    }

    private void requireApartFrom(Survey other) {
        if (recording.instrument().symbol().equals(other.recording.instrument().symbol())
                && Math.max(openNanos, other.openNanos) < Math.min(lastNanos, other.lastNanos)) {
            throw new BadInputException(
                    other.describe() + " and " + describe() + " cover the same time, which would be counted twice");
        }
    }

    private String whyEmpty(BacktestPlan plan) {
        boolean cut = plan.starts().toNanos() == lastNanos;
        if (openNanos == Nanos.NEVER) {
            return describe() + " never has a bid below an offer" + (cut ? " before --to" : "");
        }
        Long fromNanos = plan.starts().fromNanos();
        return "no order of " + Lengths.of(plan.durationNanos()) + " fits: " + describe() + " trades from "
                + Nanos.toInstant(openNanos)
                + (cut ? ", orders must end by " : " to ") + Nanos.toInstant(lastNanos)
                + (fromNanos == null ? "" : ", and the first would start at " + Nanos.toInstant(fromNanos))
                + "; shorten --minutes" + (cut || fromNanos != null ? ", or widen --from and --to" : "");
    }

    private static final class Reader {
        private final Starts starts;
        private final Book book = new Book();
        private long firstNanos = Nanos.NEVER;
        private long quotedNanos = Nanos.NEVER;
        private long tradedNanos = Nanos.NEVER;
        private long lastNanos;
        private boolean quotesLasted;
        private boolean hasTrades;
        private boolean byOrder;
        private long events;
        private long burstEvents;

        Reader(Starts starts) {
            this.starts = starts;
        }

        boolean take(MarketEvent event) {
            long nowNanos = event.timeNanos();
            firstNanos = Math.min(firstNanos, nowNanos);
            if (nowNanos > starts.toNanos()) {
                lastNanos = starts.toNanos();
                return false;
            }
            byOrder = byOrder || has(event, BookChange.Order.class);
            if (tradedNanos == Nanos.NEVER) {
                lookForTheOpen(event);
            }
            events++;
            burstEvents += nowNanos - lastNanos < BURST_NANOS ? 1 : 0;
            lastNanos = nowNanos;
            return true;
        }

        boolean isSnapshots() {
            return !byOrder && burstEvents < MAX_BURST_SHARE * events;
        }

        private void lookForTheOpen(MarketEvent event) {
            long nowNanos = event.timeNanos();
            boolean wasQuoted = book.isTwoSided() && nowNanos - lastNanos <= starts.maxGapNanos();
            book.apply(event.changes());
            hasTrades |= has(event, BookChange.Trade.class);
            if (book.isTwoSided()) {
                // Tapes often begin with last night's book, which is no open unless quoting goes on.
                quotedNanos = wasQuoted || quotesLasted ? quotedNanos : nowNanos;
                quotesLasted |= nowNanos - quotedNanos >= LEAD_NANOS;
                tradedNanos = hasTrades ? nowNanos : Nanos.NEVER;
            }
        }

        private static boolean has(MarketEvent event, Class<? extends BookChange> kind) {
            return event.changes().stream().anyMatch(kind::isInstance);
        }
    }
}
