package dev.tstar.research.backtest;

import dev.tstar.research.backtest.plan.Contender;
import org.jspecify.annotations.Nullable;

/**
 * How one contender did with one quantity. Costs are ticks a contract against the arrival mid; positive is worse.
 *
 * @param messagesPerFill new orders, cancels and replaces for each execution; null if there was none
 * @param beyondDepthShare of the orders, those larger than the whole recorded book at their start
 */
public record Result(
        Contender contender,
        long qty,
        int orders,
        double filledShare,
        Estimate meanTicks,
        double sdTicks,
        double p95Ticks,
        double medianSeconds,
        double passiveShare,
        @Nullable Double messagesPerFill,
        double beyondDepthShare) {}
