package dev.tstar.core.engine.api;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.risk.LimitTable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command from a person or from the server itself. {@code by} is journaled with it. */
public sealed interface OperatorInput extends Input {

    /** Acts on one parent. */
    record OnParent(String by, String parentId, Action action) implements OperatorInput {}

    /**
     * Changes a parent's terms. What is null or not given stays as it is.
     *
     * @param beyondClient whether the operator may go past the client's own limit price and quantity
     */
    record Amend(
            String by,
            String parentId,
            @Nullable Long qty,
            @Nullable BigDecimal limitPrice,
            AlgoParams params,
            boolean beyondClient)
            implements OperatorInput {}

    /** Cancels the scope's children, holds its parents and denies its new orders. */
    record Kill(String by, Scope scope, String reason) implements OperatorInput {}

    /** Lifts the kill switch of exactly that scope. */
    record Lift(String by, Scope scope) implements OperatorInput {}

    /** New limits, for the next order and the next child. */
    record SetLimits(String by, LimitTable limits) implements OperatorInput {}

    /** New instruments and limits. {@code Engine.obstaclesToReload} must have found none. */
    record Reload(String by, List<Instrument> instruments, LimitTable limits, String summary)
            implements OperatorInput {}

    /** The net position that the limit counts from: bought less sold. */
    record SetPosition(
            String by,
            String client,
            String symbol,
            long netQty,
            @Nullable String account) implements OperatorInput {
        /** The client's whole position, and no account's. */
        public SetPosition(String by, String client, String symbol, long netQty) {
            this(by, client, symbol, netQty, null);
        }
    }

    /** Several positions, which change in one commit. */
    record SetPositions(List<SetPosition> positions) implements OperatorInput {}

    /** Records that an operator has seen to these alerts. */
    record Acknowledge(String by, List<Long> alertIds) implements OperatorInput {}

    /** Journals something done outside the engine, such as logging a session out. */
    record Note(String by, String action) implements OperatorInput {}

    /** Journals trouble noticed outside the engine. */
    record Raise(Alert alert, String text) implements OperatorInput {}

    /** Cancels every child and takes no more orders. Parents stay live, for the next start. */
    record Stop() implements OperatorInput {}

    /** The heap has run low, or has room again. New orders are denied while it is low. */
    record LowOnMemory(boolean low) implements OperatorInput {}

    /** What can be done to a parent. */
    enum Action {
        PAUSE,
        RESUME,
        CANCEL,
        /** Cross for the rest now, within limit and collar. */
        FINISH,
        /** Closes a parked parent's children, on the operator's word that the venue has none working. */
        WRITE_OFF
    }
}
