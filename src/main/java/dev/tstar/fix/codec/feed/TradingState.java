package dev.tstar.fix.codec.feed;

import com.google.common.primitives.Ints;
import dev.tstar.fix.config.FeedOptions;
import quickfix.field.TradSesStatus;

/** Whether an instrument trades continuously, going by its own status and by its market's. */
final class TradingState {
    private final FeedOptions.StatusCodes codes;
    private boolean halted;
    private boolean marketClosed;
    private boolean known;

    TradingState(FeedOptions.StatusCodes codes) {
        this.codes = codes;
    }

    boolean isTrading() {
        return !halted && !marketClosed;
    }

    /** False until a status has come, other than a market's "open", which says nothing of an earlier halt. */
    boolean isKnown() {
        return known;
    }

    /** Takes the instrument's status. False for one that neither starts nor stops trading, such as a price indication. */
    boolean onSecurityStatus(long status) {
        int code = Ints.saturatedCast(status);
        if (codes.trading().contains(code)) {
            return set(false, false);
        }
        return codes.halted().contains(code) && set(true, marketClosed);
    }

    /** Takes a TradSesStatus(340), and likewise says whether it counts. A market that opens does not lift a halt. */
    boolean onSessionStatus(long status) {
        return switch (Ints.saturatedCast(status)) {
            case TradSesStatus.OPEN, TradSesStatus.PRE_CLOSE -> !known || set(halted, false);
            case TradSesStatus.HALTED, TradSesStatus.CLOSED, TradSesStatus.PRE_OPEN -> set(halted, true);
            default -> false;
        };
    }

    /** Call after a gap, in which the end of a halt may have been missed. */
    void forget() {
        set(false, false);
        known = false;
    }

    private boolean set(boolean nowHalted, boolean nowClosed) {
        halted = nowHalted;
        marketClosed = nowClosed;
        known = true;
        return true;
    }
}
