package dev.tstar.fix.codec.oms;

import dev.tstar.core.order.Denial;
import quickfix.field.CxlRejReason;
import quickfix.field.OrdRejReason;

/** The nearest that FIX 4.4 comes to each of our denial codes. */
public final class RejectReasons {
    private RejectReasons() {}

    /** OrdRejReason(103). */
    public static int ofOrder(Denial.Code code) {
        return switch (code) {
            case UNKNOWN_SYMBOL -> OrdRejReason.UNKNOWN_SYMBOL;
            case MAX_ORDER_QTY, MAX_ORDER_VALUE, MAX_POSITION, MAX_PRICE_THROUGH, MAX_LIVE_PARENTS, MESSAGE_RATE ->
                OrdRejReason.ORDER_EXCEEDS_LIMIT;
            case MARKET_CLOSED -> OrdRejReason.EXCHANGE_CLOSED;
            case TOO_LATE -> OrdRejReason.TOO_LATE_TO_ENTER;
            case UNKNOWN_ORDER -> OrdRejReason.UNKNOWN_ORDER;
            case DUPLICATE_ID -> OrdRejReason.DUPLICATE_ORDER;
            case UNSUPPORTED -> OrdRejReason.UNSUPPORTED_ORDER_CHARACTERISTIC;
            case BAD_QUANTITY -> OrdRejReason.INCORRECT_QUANTITY;
            case ACCOUNT -> OrdRejReason.UNKNOWN_ACCOUNT;
            case BAD_FIELD, BAD_PARAMETER -> OrdRejReason.OTHER;
            default -> OrdRejReason.BROKER_EXCHANGE_OPTION;
        };
    }

    /** CxlRejReason(102). */
    public static int ofChange(Denial.Code code) {
        return switch (code) {
            case TOO_LATE -> CxlRejReason.TOO_LATE_TO_CANCEL;
            case UNKNOWN_ORDER -> CxlRejReason.UNKNOWN_ORDER;
            case ALREADY_PENDING -> CxlRejReason.ORDER_ALREADY_IN_PENDING_CANCEL_OR_PENDING_REPLACE_STATUS;
            case DUPLICATE_ID -> CxlRejReason.DUPLICATE_CLORDID_RECEIVED;
            case BAD_FIELD, BAD_PARAMETER, BAD_QUANTITY, UNSUPPORTED -> CxlRejReason.OTHER;
            default -> CxlRejReason.BROKER_EXCHANGE_OPTION;
        };
    }

    /** MassCancelRejectReason(532). Its "other" is 99, which engines refuse because the field is one character. */
    static char ofMassCancel(Denial.Code code) {
        return code == Denial.Code.UNKNOWN_SYMBOL ? '1' : '0';
    }
}
