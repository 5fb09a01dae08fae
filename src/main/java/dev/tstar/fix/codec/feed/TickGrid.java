package dev.tstar.fix.codec.feed;

import com.google.common.math.LongMath;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.fix.codec.FieldFault;
import java.math.BigDecimal;
import quickfix.field.MDEntryPx;

/** Turns a feed's prices into ticks, using whole numbers where they are exact. */
final class TickGrid {
    private static final int MAX_FAST_SCALE = 9;
    private static final long MAX_FAST_DIGITS = 1_000_000_000L;

    /** A feed that keeps prices in doubles writes 4500.2 as 4500.200000000001. */
    private static final double NOISE_TICKS = 1e-6;

    private final TickSize tickSize;
    private final int tickScale;
    private final long tickDigits;

    TickGrid(TickSize tickSize) {
        this.tickSize = tickSize;
        BigDecimal tick = tickSize.value();
        tickScale = Math.max(0, tick.scale());
        boolean fast = tickScale <= MAX_FAST_SCALE && tick.doubleValue() <= MAX_FAST_DIGITS;
        tickDigits = fast ? tick.movePointRight(tickScale).longValueExact() : 0;
    }

    long ticks(long digits, int scale) throws FieldFault {
        if (tickDigits > 0 && scale <= tickScale && Math.abs(digits) <= MAX_FAST_DIGITS) {
            long scaled = digits * LongMath.pow(10, tickScale - scale);
            if (scaled % tickDigits == 0 && Math.abs(scaled / tickDigits) <= TickSize.MAX_TICKS) {
                return scaled / tickDigits;
            }
        }
        BigDecimal price = BigDecimal.valueOf(digits, scale);
        double ticks = tickSize.fractionalTicks(price);
        if (Math.abs(ticks) > TickSize.MAX_TICKS || Math.abs(ticks - Math.rint(ticks)) > NOISE_TICKS) {
            throw FieldFault.mustBe(MDEntryPx.FIELD, "a price in ticks of " + tickSize, price.toPlainString());
        }
        return Math.round(ticks);
    }

    /** Rounds down for a buy and up for a sell, since a limit that is a percentage of a price may lie between ticks. */
    long ticksWithin(long digits, int scale, Side side) {
        double ticks = tickSize.fractionalTicks(BigDecimal.valueOf(digits, scale));
        long rounded = (long) (side == Side.BUY ? Math.floor(ticks + NOISE_TICKS) : Math.ceil(ticks - NOISE_TICKS));
        return Math.max(-TickSize.MAX_TICKS, Math.min(TickSize.MAX_TICKS, rounded));
    }
}
