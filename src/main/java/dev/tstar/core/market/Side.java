package dev.tstar.core.market;

/** The side of an order. A book's bids are its {@code BUY} side. */
public enum Side {
    BUY,
    SELL;

    /** +1 for a buy and -1 for a sell, so that one formula serves both. */
    public int sign() {
        return this == BUY ? 1 : -1;
    }

    public Side opposite() {
        return this == BUY ? SELL : BUY;
    }

    /** How much more this side gives up at {@code priceTicks} than at {@code referenceTicks}; negative if less. */
    public long ticksThrough(long priceTicks, long referenceTicks) {
        return sign() * (priceTicks - referenceTicks);
    }

    /** The less aggressive of two prices. */
    public long tighter(long oneTicks, long otherTicks) {
        return ticksThrough(oneTicks, otherTicks) <= 0 ? oneTicks : otherTicks;
    }

    /** A bound that allows every price, and is still safe to subtract a price from. */
    public long unboundedTicks() {
        return sign() * (Long.MAX_VALUE / 2);
    }
}
