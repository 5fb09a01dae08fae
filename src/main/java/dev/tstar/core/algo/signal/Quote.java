package dev.tstar.core.algo.signal;

import dev.tstar.core.market.Side;

/** The best bid and offer of other traders: the book without our own resting children. One object is filled again and again. */
public final class Quote {
    private long bidTicks;
    private long bidQty;
    private long askTicks;
    private long askQty;

    public Quote set(long newBidTicks, long newBidQty, long newAskTicks, long newAskQty) {
        bidTicks = newBidTicks;
        bidQty = newBidQty;
        askTicks = newAskTicks;
        askQty = newAskQty;
        return this;
    }

    void set(Quote other) {
        set(other.bidTicks, other.bidQty, other.askTicks, other.askQty);
    }

    public long priceTicks(Side side) {
        return side == Side.BUY ? bidTicks : askTicks;
    }

    public long qty(Side side) {
        return side == Side.BUY ? bidQty : askQty;
    }

    double midTicks() {
        return (bidTicks + askTicks) / 2.0;
    }

    double halfSpreadTicks() {
        return (askTicks - bidTicks) / 2.0;
    }

    /** From −1, when the offer has all the lots, to 1, when the bid has. */
    double imbalance() {
        return (bidQty - askQty) / (double) (bidQty + askQty);
    }
}
