package dev.tstar.cli;

import dev.tstar.core.market.Nanos;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.backtest.plan.Lengths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a backtest's {@link Frictions}. */
final class FrictionOptions {
    /** A slower round trip would have the engine chasing answers, which is a fault and no longer a latency. */
    private static final long MAX_LATENCY_NANOS = 500 * Nanos.MILLISECOND;

    private static final double MAX_IMPACT_TICKS = 10;

    @Option(
            names = "--pessimistic",
            description = "Change the defaults of the next five flags to 50ms, 50ms, 1m, 0.25 and 1.")
    boolean pessimistic;

    @Option(
            names = "--order-latency",
            paramLabel = "SPAN",
            description = "To the venue, and again back (default: 1ms).")
    @Nullable
    String orderLatency;

    @Option(
            names = "--feed-latency",
            paramLabel = "SPAN",
            description = "From the venue's book to ours (default: 1ms).")
    @Nullable
    String feedLatency;

    @Option(
            names = "--refill-half-life",
            paramLabel = "SPAN",
            description = "Until half of what we took is back (default: 10s).")
    @Nullable
    String refillHalfLife;

    @Option(
            names = "--lasting-impact",
            paramLabel = "TICKS",
            description = "How far the market moves for each level's worth that we fill (default: 0).")
    @Nullable
    String lastingImpact;

    @Option(
            names = "--step-ahead",
            paramLabel = "SHARE",
            description = "Of the touch, what goes in front of a child that improves the price (default: 0).")
    @Nullable
    String stepAhead;

    Frictions frictions() {
        Frictions usual = pessimistic ? Frictions.PESSIMISTIC : Frictions.DEFAULT;
        return new Frictions(
                latency("--order-latency", orderLatency, usual.orderLatencyNanos()),
                latency("--feed-latency", feedLatency, usual.feedLatencyNanos()),
                refillHalfLife == null
                        ? usual.refillHalfLifeNanos()
                        : Lengths.read(
                                Flags.value("--refill-half-life", refillHalfLife),
                                Nanos.MILLISECOND,
                                Lengths.DAY_NANOS),
                lastingImpact == null
                        ? usual.lastingImpactTicks()
                        : Flags.value("--lasting-impact", lastingImpact).number(0, MAX_IMPACT_TICKS),
                stepAhead == null
                        ? usual.stepAheadShare()
                        : Flags.value("--step-ahead", stepAhead).number(0, 1));
    }

    private static long latency(String flag, @Nullable String text, long usualNanos) {
        return text == null ? usualNanos : Lengths.read(Flags.value(flag, text), 0, MAX_LATENCY_NANOS);
    }
}
