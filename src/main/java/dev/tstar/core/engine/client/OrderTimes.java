package dev.tstar.core.engine.client;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingCalendar.Stretch;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;

/** Works out when an order starts and ends, from its parameters and its market's hours. */
final class OrderTimes {
    /** The longest that an order may last, since every parent is a day order. */
    private static final long MAX_SPAN_NANOS = 24 * Nanos.HOUR;

    /** An order ends this long before its contract expires, which leaves it time to cross for the rest. */
    private static final long EXPIRY_MARGIN_NANOS = 3 * Nanos.SECOND;

    private OrderTimes() {}

    /** An order that would start in a break, or shortly before the open, starts when the market opens. */
    static long start(AlgoParams params, Instrument instrument, long nowNanos) throws DeniedException {
        long wantedNanos = Math.max(
                nowNanos, params.time(Parameter.START_TIME).map(Nanos::of).orElse(nowNanos));
        if (wantedNanos - nowNanos > MAX_SPAN_NANOS) {
            throw new DeniedException(
                    Code.BAD_PARAMETER, Parameter.START_TIME.label() + " must be within 24 hours from now");
        }
        checkBeforeExpiry(instrument, wantedNanos, nowNanos);
        long openNanos = TradingWindow.from(wantedNanos, instrument.calendar()).startNanos();
        if (openNanos > wantedNanos && !mayWait(instrument.calendar(), wantedNanos, openNanos)) {
            String opens = openNanos == Nanos.NEVER ? "" : "; it opens at " + Nanos.toInstant(openNanos);
            throw closed(instrument, "at " + Nanos.toInstant(wantedNanos) + opens);
        }
        return openNanos;
    }

    /** A duration counts trading time. An end in a break, or after the day's close, moves to just before that close. */
    static long end(AlgoParams params, Instrument instrument, long startNanos, long nowNanos) throws DeniedException {
        long wantedNanos = params.time(Parameter.END_TIME)
                .map(Nanos::of)
                .orElseGet(() -> startNanos + Math.round(params.number(Parameter.MAX_DURATION) * Nanos.MINUTE));
        TradingWindow window = TradingWindow.from(startNanos, instrument.calendar());
        boolean explicit = params.has(Parameter.END_TIME);
        long realNanos = explicit ? wantedNanos : window.toRealEnd(wantedNanos);
        long earliestNanos = Math.max(startNanos, nowNanos);
        if (realNanos <= nowNanos
                || wantedNanos - startNanos > MAX_SPAN_NANOS
                || (realNanos <= startNanos && instrument.calendar().isAlwaysOpen())) {
            throw new DeniedException(
                    Code.BAD_PARAMETER,
                    "%s puts the end at %s; it must be in the future, after the start at %s and within 24 hours of it"
                            .formatted(
                                    (explicit ? Parameter.END_TIME : Parameter.MAX_DURATION).label(),
                                    Nanos.toInstant(realNanos),
                                    Nanos.toInstant(startNanos)));
        }
        checkBeforeExpiry(instrument, earliestNanos, nowNanos);
        long endNanos = window.latestEndNanos(Math.min(realNanos, instrument.expiryNanos() - EXPIRY_MARGIN_NANOS));
        if (endNanos <= earliestNanos) {
            throw closed(
                    instrument, "or closing, for all the time until the order's end at " + Nanos.toInstant(realNanos));
        }
        return endNanos;
    }

    /**
     * Whether an order may wait for that open. One that has just missed a close, or is sent on a holiday, may not: its
     * sender did not mean it for the next trade date.
     */
    private static boolean mayWait(TradingCalendar calendar, long wantedNanos, long openNanos) {
        if (openNanos == Nanos.NEVER) {
            return false;
        }
        Stretch last = calendar.lastClosed(openNanos).orElse(null);
        if (last != null && last.tradeDate().equals(calendar.tradeDate(openNanos))) {
            return openNanos - wantedNanos <= MAX_SPAN_NANOS;
        }
        boolean nearerToOpen = last == null || openNanos - wantedNanos <= wantedNanos - last.closeNanos();
        return nearerToOpen && calendar.dateOf(wantedNanos).equals(calendar.dateOf(openNanos));
    }

    private static void checkBeforeExpiry(Instrument instrument, long startNanos, long nowNanos)
            throws DeniedException {
        long expiryNanos = instrument.expiryNanos();
        if (startNanos >= expiryNanos - EXPIRY_MARGIN_NANOS) {
            throw new DeniedException(
                    Code.TOO_LATE,
                    instrument.symbol()
                            + (nowNanos >= expiryNanos
                                    ? " expired at " + Nanos.toInstant(expiryNanos)
                                    : " expires at " + Nanos.toInstant(expiryNanos)
                                            + ", which leaves the order no time"));
        }
    }

    private static DeniedException closed(Instrument instrument, String when) {
        return new DeniedException(Code.MARKET_CLOSED, "the market in " + instrument.symbol() + " is closed " + when);
    }
}
