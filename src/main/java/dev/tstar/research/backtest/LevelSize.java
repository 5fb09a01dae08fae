package dev.tstar.research.backtest;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;

/** The usual size of a level: the mean of the best few on both sides, sampled each second over about ten minutes. */
final class LevelSize {
    private static final int LEVELS = 5;
    private static final int MEMORY_SAMPLES = 600;

    private long nextSampleNanos = Long.MIN_VALUE;
    private int samples;
    private double meanLots;

    void observe(long nowNanos, Book book) {
        if (nowNanos < nextSampleNanos || !book.isTwoSided()) {
            return;
        }
        nextSampleNanos = nowNanos + Nanos.SECOND;
        double lots = 0;
        int levels = 0;
        for (Side side : Side.values()) {
            for (int level = 0; level < Math.min(LEVELS, book.side(side).depth()); level++, levels++) {
                lots += book.side(side).size(level);
            }
        }
        samples = Math.min(MEMORY_SAMPLES, samples + 1);
        meanLots += (lots / levels - meanLots) / samples;
    }

    long lots() {
        return Math.max(1, Math.round(meanLots));
    }
}
