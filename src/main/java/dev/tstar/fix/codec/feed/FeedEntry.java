package dev.tstar.fix.codec.feed;

import com.google.common.base.Splitter;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Side;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import dev.tstar.fix.codec.Fields;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.field.ExecInst;
import quickfix.field.HighLimitPrice;
import quickfix.field.LowLimitPrice;
import quickfix.field.MDEntryID;
import quickfix.field.MDEntryPositionNo;
import quickfix.field.MDEntryPx;
import quickfix.field.MDEntryRefID;
import quickfix.field.MDEntrySize;
import quickfix.field.MDEntryTime;
import quickfix.field.MDEntryType;
import quickfix.field.MDOriginType;
import quickfix.field.MDPriceLevel;
import quickfix.field.MDQuoteType;
import quickfix.field.MDUpdateAction;
import quickfix.field.MatchType;
import quickfix.field.NumberOfOrders;
import quickfix.field.OrderID;
import quickfix.field.QuoteCondition;
import quickfix.field.RptSeq;
import quickfix.field.TradeCondition;
import quickfix.field.TrdType;

/** One entry of a market data message, or the fields outside its entries. It is reused from message to message. */
final class FeedEntry {
    static final char NEW = '0';
    static final char CHANGE = '1';
    static final char DELETE = '2';
    static final char OVERLAY = '5';
    static final char NONE = 0;
    static final long ABSENT = Long.MAX_VALUE;

    private static final int AGGRESSOR_SIDE = 2446;
    private static final int CME_AGGRESSOR_SIDE = 5797;

    private static final Set<String> IMPLIED_QUOTE = Set.of("K");
    /** QuoteCondition(276): closed or inactive, and non-firm. */
    private static final Set<String> SOFT_QUOTE = Set.of("B", "I");
    /** ExecInst(18). */
    private static final Set<String> ALL_OR_NONE = Set.of("G");
    /** TradeCondition(277): average price, reported late, out of sequence, cancelled, a spread's leg, and B3's block. */
    private static final Set<String> OFF_BOOK_TRADE = Set.of("B", "I", "M", "0", "AA", "PT");
    /** MatchType(574): the three kinds of privately negotiated trade. */
    private static final Set<String> NEGOTIATED = Set.of("1", "2", "3");

    final InstrumentFields instrument = new InstrumentFields();
    final FeedPrice price = new FeedPrice();
    final FeedPrice lowLimit = new FeedPrice();
    final FeedPrice highLimit = new FeedPrice();

    /** MDUpdateAction(279); {@link #NONE} in a snapshot. */
    char action;

    char type;

    @Nullable
    String id;

    @Nullable
    String refId;

    @Nullable
    String time;

    @Nullable
    Side aggressor;

    long rptSeq;
    long position;
    boolean positionIsPriceLevel;
    long tradingStatus;

    /** False for an implied quote, and for a quote or a trade that was made away from the public book. */
    boolean onPublicBook;

    /** False for a quote that an ordinary order cannot trade with. */
    boolean firm;

    private long size;
    private long orders;

    void reset() {
        instrument.reset();
        price.reset();
        lowLimit.reset();
        highLimit.reset();
        action = NONE;
        type = NONE;
        id = null;
        refId = null;
        time = null;
        aggressor = null;
        rptSeq = ABSENT;
        position = ABSENT;
        positionIsPriceLevel = false;
        tradingStatus = ABSENT;
        onPublicBook = true;
        firm = true;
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
            case MDEntryID.FIELD -> id = field.value();
            // FIX 4.4 has no MDEntryID in a snapshot.
            case OrderID.FIELD -> id = id == null ? field.value() : id;
            case MDEntryRefID.FIELD -> refId = field.value();
            case MDEntryPx.FIELD -> price.read(field);
            case LowLimitPrice.FIELD -> lowLimit.read(field);
            case HighLimitPrice.FIELD -> highLimit.read(field);
            case MDEntrySize.FIELD -> size = field.whole();
            case MDEntryTime.FIELD -> time = field.value();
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
            default -> readCondition(field);
        }
    }

    private void readCondition(FieldCursor field) {
        switch (field.tag()) {
            case QuoteCondition.FIELD -> {
                onPublicBook &= !hasAny(field, IMPLIED_QUOTE);
                firm &= !hasAny(field, SOFT_QUOTE);
            }
            // 0 is indicative.
            case MDQuoteType.FIELD -> firm &= field.whole() != 0;
            case ExecInst.FIELD -> firm &= !hasAny(field, ALL_OR_NONE);
            case TradeCondition.FIELD -> onPublicBook &= !hasAny(field, OFF_BOOK_TRADE);
            case MatchType.FIELD -> onPublicBook &= !hasAny(field, NEGOTIATED);
            // 0 is a regular trade in the one, and the book in the other.
            case TrdType.FIELD, MDOriginType.FIELD -> onPublicBook &= field.whole() == 0;
            default -> instrument.read(field);
        }
    }

    boolean isQuote() {
        return type == MDEntryType.BID || type == MDEntryType.OFFER;
    }

    boolean emptiesBook() {
        return type == MDEntryType.EMPTY_BOOK;
    }

    Side side() throws FieldFault {
        return switch (type) {
            case MDEntryType.BID -> Side.BUY;
            case MDEntryType.OFFER -> Side.SELL;
            default -> throw new FieldFault(MDEntryType.FIELD, "is missing");
        };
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

    /** The size, or -1 if it is absent or unsound. */
    long sizeIfSound() {
        return size < 0 || size > Fields.MAX_QTY ? -1 : size;
    }

    /** The entry as a trade. Null if it has no size, or lies between ticks, as blocks and the legs of spreads do. */
    BookChange.@Nullable Trade trade(TickGrid grid) {
        try {
            return size() > 0 ? new BookChange.Trade(aggressor, price.ticks(grid), size) : null;
        } catch (FieldFault notFromTheBook) {
            return null;
        }
    }

    /** 0 where the feed does not say. */
    int orders() {
        return orders < 0 || orders > Integer.MAX_VALUE ? 0 : (int) orders;
    }

    /** Whether it is a placeholder, which some feeds write for an empty side or for a market order. */
    boolean isBlank() {
        return size == 0 || (!price.isGiven() && !hasSize());
    }

    /** Whether it is a delete that gives some other price than this. Some feeds write 0 for the price of any delete. */
    boolean deletesOtherPrice(long priceTicks, TickGrid grid) throws FieldFault {
        return action == DELETE && price.isGiven() && price.ticks(grid) != priceTicks && price.ticks(grid) != 0;
    }

    private static boolean hasAny(FieldCursor field, Set<String> codes) {
        return Splitter.on(' ').splitToStream(field.value()).anyMatch(codes::contains);
    }
}
