package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import quickfix.field.MDEntryPx;

/** A price as the feed wrote it. It becomes ticks only once its instrument is known. */
final class FeedPrice {
    private long digits = FeedEntry.ABSENT;
    private int scale;

    void reset() {
        digits = FeedEntry.ABSENT;
    }

    void read(FieldCursor field) {
        digits = field.digits();
        scale = field.scale();
    }

    boolean isGiven() {
        return digits != FeedEntry.ABSENT;
    }

    /** The price of a quote or a trade, which must lie on a tick. */
    long ticks(TickGrid grid) throws FieldFault {
        if (!isGiven() || digits == FieldCursor.NOT_A_NUMBER) {
            throw new FieldFault(MDEntryPx.FIELD, isGiven() ? "is not a plain decimal" : "is missing");
        }
        return grid.ticks(digits, scale);
    }

    /** The most aggressive tick that a price limit leaves to a side; {@code absent} if there is no such price. */
    long limitTicks(TickGrid grid, Side side, long absent) {
        return isGiven() && digits != FieldCursor.NOT_A_NUMBER ? grid.ticksWithin(digits, scale, side) : absent;
    }
}
