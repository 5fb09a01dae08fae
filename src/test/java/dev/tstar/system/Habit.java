package dev.tstar.system;

/** Ways in which real venues are reported to behave. Each seed's venue has some of them. */
enum Habit {
    /** Takes longer than every time-out over a request, and answers others meanwhile. */
    SLOW,
    /** Resets the sequence numbers at a logon, which loses the reports that were not delivered. */
    RESETS,
    /** Keeps no finished order. */
    FORGETS,
    /** Cancels every resting order when the session drops. */
    CANCELS_ON_DISCONNECT,
    /** Gives an order a new OrderID at each replace, and does not know the old ids after that. */
    CHANGES_ORDER_IDS,
    /** Sends a fill again under a new ExecID. */
    REPEATS_FILLS,
    /** Always says CumQty=0. */
    STATES_NO_CUM_QTY,
    /** Fills an order seconds after it has reported it cancelled. */
    FILLS_LATE,
    /** Busts and corrects fills. */
    BUSTS,
    /** Rejects every order for a while, as closed. */
    CLOSES,
    /** Reports fills that never happened, for the other side or another contract. */
    MIXES_UP_ORDERS
}
