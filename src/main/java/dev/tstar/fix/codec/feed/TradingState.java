package dev.tstar.fix.codec.feed;

import com.google.common.primitives.Ints;

/** Whether an instrument trades continuously, by its own status and by its market's. */
final class TradingState {
    private boolean halted;
    private boolean marketClosed;

    boolean isTrading() {
        return !halted && !marketClosed;
    }

    /** Takes a SecurityTradingStatus(326). False for those that only inform, such as a price indication. */
    boolean security(long status) {
        return switch (Ints.saturatedCast(status)) {
            case 3, 17, 23 -> set(false, false);
            case 1, 2, 4, 14, 18, 19, 21, 22, 26 -> set(true, marketClosed);
            default -> false;
        };
    }

    /** Takes a TradSesStatus(340). A market that opens does not lift one instrument's halt. */
    boolean market(long status) {
        return switch (Ints.saturatedCast(status)) {
            case 2, 5 -> set(halted, false);
            case 1, 3, 4 -> set(halted, true);
            default -> false;
        };
    }

    /** After a gap, the next status stands alone: the one that ended a halt may have been missed. */
    void forget() {
        set(false, false);
    }

    private boolean set(boolean nowHalted, boolean nowClosed) {
        halted = nowHalted;
        marketClosed = nowClosed;

        return true;
    }
}
