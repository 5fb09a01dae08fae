package dev.tstar.core.market;

import dev.tstar.core.market.TradingCalendar.Stretch;
import java.util.ArrayList;
import java.util.List;

/**
 * The times at which one order may trade: from its start to the end of that trade date, less the breaks.
 *
 * <p><i>Trading time</i> is a clock that stands still during a break. It agrees with real time until the first break,
 * and so always for a market that never closes. No method allocates.
 */
public final class TradingWindow {
    /** Trading stops this long before every close, so that our cancels reach the venue while it is still open. */
    private static final long CANCEL_MARGIN_NANOS = 2 * Nanos.SECOND;

    /** An order ends at least this long before trading stops, which leaves it time to cross for the rest. */
    private static final long CLOSING_NANOS = 3 * Nanos.SECOND;

    private final long[] opens;
    private final long[] stops;

    private TradingWindow(List<Stretch> stretches, long fromNanos) {
        opens = new long[stretches.size()];
        stops = new long[stretches.size()];
        for (int i = 0; i < opens.length; i++) {
            opens[i] = Math.max(fromNanos, stretches.get(i).openNanos());
            stops[i] = stopNanos(stretches.get(i));
        }
    }

    /** If the market is closed at that time, the window begins at the next open. */
    public static TradingWindow from(long startNanos, TradingCalendar calendar) {
        List<Stretch> usable = joinTouching(calendar.restOfTradeDate(startNanos + CANCEL_MARGIN_NANOS));
        usable.removeIf(stretch -> stopNanos(stretch) <= Math.max(startNanos, stretch.openNanos()));
        return new TradingWindow(usable, startNanos);
    }

    /** {@link Nanos#NEVER} if there is no time left to trade in. */
    public long startNanos() {
        return opens.length == 0 ? Nanos.NEVER : opens[0];
    }

    /** Whether the trade date is over. */
    public boolean isOver(long nowNanos) {
        return indexAtOrAfter(nowNanos) == stops.length;
    }

    public boolean isOpen(long nowNanos) {
        int index = indexAtOrAfter(nowNanos);
        return index < opens.length && opens[index] <= nowNanos;
    }

    /** When {@link #isOpen} next changes. */
    public long nextChangeNanos(long nowNanos) {
        int index = indexAtOrAfter(nowNanos);
        if (index == stops.length) {
            return Nanos.NEVER;
        }
        return opens[index] > nowNanos ? opens[index] : stops[index];
    }

    /** The latest end for an order, up to the one wanted. It is {@link Long#MIN_VALUE} if there is none. */
    public long latestEndNanos(long wantedNanos) {
        for (int i = opens.length - 1; i >= 0; i--) {
            long endNanos = Math.min(wantedNanos, stops[i] - CLOSING_NANOS);
            if (endNanos > opens[i]) {
                return endNanos;
            }
        }
        return Long.MIN_VALUE;
    }

    public long toTradingTime(long realNanos) {
        long nanos = realNanos;
        for (int i = 1; i < opens.length && realNanos > stops[i - 1]; i++) {
            nanos -= Math.min(realNanos, opens[i]) - stops[i - 1];
        }
        return nanos;
    }

    /** The trading time at which a break starts is also that at which it ends; this gives the end. */
    public long toRealTime(long tradingNanos) {
        long nanos = tradingNanos;
        for (int i = 1; i < opens.length && nanos >= stops[i - 1] && nanos != Nanos.NEVER; i++) {
            nanos += opens[i] - stops[i - 1];
        }
        return nanos;
    }

    /** Like {@link #toRealTime}, for an order's end. One that only the margins carry past a break stays before it. */
    public long toRealEnd(long tradingNanos) {
        long nanos = toRealTime(tradingNanos);
        for (int i = 1; i < opens.length; i++) {
            if (nanos >= opens[i] && nanos <= opens[i] + i * CANCEL_MARGIN_NANOS) {
                return stops[i - 1];
            }
        }
        return nanos;
    }

    private int indexAtOrAfter(long nowNanos) {
        int index = 0;
        while (index < stops.length && stops[index] <= nowNanos) {
            index++;
        }
        return index;
    }

    private static long stopNanos(Stretch stretch) {
        return stretch.closeNanos() == Nanos.NEVER ? Nanos.NEVER : stretch.closeNanos() - CANCEL_MARGIN_NANOS;
    }

    /** Two rows with no time between them have no break. */
    private static List<Stretch> joinTouching(List<Stretch> stretches) {
        List<Stretch> joined = new ArrayList<>();
        for (Stretch next : stretches) {
            int last = joined.size() - 1;
            if (last >= 0 && joined.get(last).closeNanos() >= next.openNanos()) {
                joined.set(last, new Stretch(joined.get(last).openNanos(), next.closeNanos(), next.tradeDate()));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }
}
