package dev.tstar.core.market;

/** The lowest and the highest price at which the exchange takes an order today. */
public record PriceLimits(long lowTicks, long highTicks) {
    public static final PriceLimits NONE = new PriceLimits(-TickSize.MAX_TICKS, TickSize.MAX_TICKS);

    public boolean allows(long priceTicks) {
        return lowTicks <= priceTicks && priceTicks <= highTicks;
    }

    /** The most aggressive price that a side may give: the high limit for a buy, the low one for a sell. */
    public long boundTicks(Side side) {
        return side == Side.BUY ? highTicks : lowTicks;
    }

    /** Whether the feed has stated that side's bound. */
    public boolean bounds(Side side) {
        return boundTicks(side) != NONE.boundTicks(side);
    }
}
