package dev.tstar.core.algo.signal;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import java.util.List;

/** The trades that the feed has shown: running totals, which a trader takes differences of, and recent pressure. */
public final class TradeFlow {
    private static final double MEMORY_SECONDS = 10;

    private long boughtQty;
    private long soldQty;
    private double valueTicks;
    private double recentBoughtQty;
    private double recentSoldQty;
    private long fadedNanos;
    private double lastMidTicks = Double.NaN;

    public void observe(long nowNanos, List<BookChange> changes, double midTicks) {
        if (nowNanos - fadedNanos >= Nanos.SECOND) {
            double kept = Math.exp(-Nanos.toSeconds(nowNanos - fadedNanos) / MEMORY_SECONDS);
            recentBoughtQty *= kept;
            recentSoldQty *= kept;
            fadedNanos = nowNanos;
        }
        for (int i = 0; i < changes.size(); i++) {
            if (changes.get(i) instanceof BookChange.Trade trade) {
                add(trade, Double.isNaN(lastMidTicks) ? midTicks : lastMidTicks);
            }
        }
        lastMidTicks = midTicks;
    }

    public long volume() {
        return boughtQty + soldQty;
    }

    /** Price times size, over the whole {@link #volume}. */
    public double valueTicks() {
        return valueTicks;
    }

    public long volume(Side aggressor) {
        return aggressor == Side.BUY ? boughtQty : soldQty;
    }

    double recentVolume(Side aggressor) {
        return aggressor == Side.BUY ? recentBoughtQty : recentSoldQty;
    }

    private void add(BookChange.Trade trade, double midBeforeTicks) {
        valueTicks += (double) trade.priceTicks() * trade.size();
        if (trade.aggressor() == null ? trade.priceTicks() > midBeforeTicks : trade.aggressor() == Side.BUY) {
            boughtQty += trade.size();
            recentBoughtQty += trade.size();
        } else {
            soldQty += trade.size();
            recentSoldQty += trade.size();
        }
    }
}
