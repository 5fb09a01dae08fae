package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import org.jspecify.annotations.Nullable;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntryRefID;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryType;
import quickfix.field.MDPriceLevel;
import quickfix.field.MDUpdateAction;
import quickfix.field.NumberOfOrders;
import quickfix.field.OrderID;
import quickfix.field.RptSeq;
import quickfix.field.SecurityID;
import quickfix.field.Symbol;

/** One market-data entry, as it was written. Reused from message to message. */
final class FeedEntry {
    static final char NEW = '0';
    static final char CHANGE = '1';
    static final char DELETE = '2';
    static final char OVERLAY = '5';
    static final char NONE = 0;
    static final long ABSENT = Long.MAX_VALUE;

    private static final int AGGRESSOR_SIDE = 2446;
    private static final int CME_AGGRESSOR_SIDE = 5797;

    char action;
    char type;

    @Nullable
    String symbol;

    @Nullable
    String securityId;

    @Nullable
    String id;

    @Nullable
    String refId;

    @Nullable
    Side aggressor;

    long rptSeq;
    long position;
    boolean positionIsPriceLevel;

    private long priceDigits;
    private int priceScale;
    private long size;
    private long orders;

    void reset() {
        action = NONE;
        type = NONE;
        symbol = null;
        securityId = null;
        id = null;
        refId = null;
        aggressor = null;
        rptSeq = ABSENT;
        position = ABSENT;
        positionIsPriceLevel = false;
        priceDigits = ABSENT;
        size = ABSENT;
        orders = ABSENT;
    }

    void read(FieldCursor field) {
        if (field.isEmpty()) {
            return;
        }
        switch (field.tag()) {
            case MDUpdateAction.FIELD -> action = field.character();
            case MDEntryType.FIELD -> type = field.character();
            case Symbol.FIELD -> symbol = field.value();
            case SecurityID.FIELD -> securityId = field.value();
            case MDEntryID.FIELD -> id = field.value();
            // A stock snapshot has no MDEntryID.
            case OrderID.FIELD -> id = id == null ? field.value() : id;
            case MDEntryRefID.FIELD -> refId = field.value();
            case MDEntryPx.FIELD -> {
                priceDigits = field.digits();
                priceScale = field.scale();
            }
            case MDEntrySize.FIELD -> size = field.whole();
            case NumberOfOrders.FIELD -> orders = field.whole();
            case RptSeq.FIELD -> rptSeq = field.whole();
            case MDEntryPositionNo.FIELD -> position = positionIsPriceLevel ? position : field.whole();
            case MDPriceLevel.FIELD -> {
                position = field.whole();
                positionIsPriceLevel = true;
            }
            case AGGRESSOR_SIDE, CME_AGGRESSOR_SIDE ->
                aggressor = switch (field.character()) {
                    case '1' -> Side.BUY;
                    case '2' -> Side.SELL;
                    default -> null;
                };
            default -> {}
        }
    }

    Side side() throws FieldFault {
        return switch (type) {
            case MDEntryType.BID -> Side.BUY;
            case MDEntryType.OFFER -> Side.SELL;
            default -> throw new FieldFault(MDEntryType.FIELD, "is missing");
        };
    }

    boolean hasPrice() {
        return priceDigits != ABSENT;
    }

    long priceTicks(TickGrid grid) throws FieldFault {
        if (!hasPrice() || priceDigits == FieldCursor.NOT_A_NUMBER) {
            throw new FieldFault(MDEntryPx.FIELD, hasPrice() ? "is not a plain decimal" : "is missing");
        }
        return grid.ticks(priceDigits, priceScale);
    }

    boolean hasSize() {
        return size != ABSENT;
    }

    long size() throws FieldFault {
        if (size < 0 || size > Fields.MAX_QTY) {
            throw new FieldFault(
                    MDEntrySize.FIELD, hasSize() ? "is not a whole number from 0 to " + Fields.MAX_QTY : "is missing");
        }
        return size;
    }

    /** 0 where the feed does not say. */
    int orders() {
        return orders < 0 || orders > Integer.MAX_VALUE ? 0 : (int) orders;
    }

    /** How some feeds write a side that has nothing on it. */
    boolean isBlank() {
        return size == 0 || (!hasPrice() && !hasSize());
    }
}
