package dev.tstar.core.algo.schedule;

import dev.tstar.core.algo.Market;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingWindow;

/** VWAP: the share that is done follows the share of the window's volume that has traded. */
public final class VwapSchedule implements Schedule {
    /** The forecast shrinks with time, and so lots fall due even in a silent market. */
    private static final long MAX_REVIEW_NANOS = Nanos.SECOND;

    private static final int MIN_REVIEWS = 100;
    private static final double CHILD_SECONDS = 60;
    /** In less time than this few resting children fill. */
    private static final double MIN_LEEWAY_SECONDS = 30;

    // More leeway than both of these adds tracking error, and saves little.
    private static final double MAX_LEEWAY_SECONDS = 90;
    private static final double MAX_LEEWAY_SHARE = 0.025;

    private final Market market;
    private final TradingWindow window;
    private final VolumeCurve curve;
    private final long spanNanos;
    private final long qty;
    private final long volumeAtStart;
    private long reviewNanos = Nanos.NEVER;

    /** It starts now, with the volume that the market has shown so far left out. The times are in trading time. */
    public VwapSchedule(Market market, TradingWindow window, long nowNanos, long endNanos, long qty) {
        this.market = market;
        this.window = window;
        this.qty = qty;
        curve = new VolumeCurve(market.instrument().volumeProfile(), window, nowNanos, endNanos);
        spanNanos = Math.max(0, endNanos - nowNanos);
        volumeAtStart = market.trades().volume();
    }

    /**
     * The share of an order that should be done. The order counts as volume that comes just as the profile says. So where
     * little or nothing trades it follows the profile, and does not chase its own fills.
     *
     * @param forecastVolume what the whole window would trade at the present level
     * @param profileShare the share of the window's volume that the profile expects by now
     */
    public static double shareDone(double seenVolume, double forecastVolume, double profileShare, double qty) {
        return (seenVolume + profileShare * qty) / (seenVolume + (1 - profileShare) * forecastVolume + qty);
    }

    /** The quantity whose horizon is the leeway: a minute's worth of the order. */
    public static long childQty(long qty, double spanSeconds) {
        return (long) Math.ceil(qty * Math.min(1, CHILD_SECONDS / spanSeconds));
    }

    /** That horizon, within bounds. */
    public static double leewaySeconds(double childHorizonSeconds, double spanSeconds) {
        double mostSeconds = Math.max(MAX_LEEWAY_SECONDS, MAX_LEEWAY_SHARE * spanSeconds);
        return Math.min(Math.min(mostSeconds, spanSeconds), Math.max(childHorizonSeconds, MIN_LEEWAY_SECONDS));
    }

    @Override
    public double leftQty(long nowNanos, Conditions conditions) {
        reviewNanos = nowNanos + Math.min(MAX_REVIEW_NANOS, spanNanos / MIN_REVIEWS);
        double seenVolume = (double) (market.trades().volume() - volumeAtStart);
        double forecastVolume = market.volumeLevel(window.toRealTime(nowNanos)) * curve.total();
        return qty == 0 || spanNanos == 0
                ? 0
                : qty * (1 - shareDone(seenVolume, forecastVolume, curve.shareBy(nowNanos), (double) qty));
    }

    @Override
    public long nanosWhenLeft(double leftQty) {
        return reviewNanos;
    }

    @Override
    public double horizonSeconds() {
        return Nanos.toSeconds(spanNanos);
    }
}
