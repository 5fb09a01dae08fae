package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.AlgoParams;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing for the desk to do. */
public sealed interface Instruction {

    /** With no {@code clOrdId}, the desk makes one up. */
    record Send(@Nullable String clOrdId, OrderRequest order) implements Instruction {}

    /**
     * What is null, or not among {@code params}, stays as it is. The server refuses another contract, side or account.
     *
     * @param in32nds whether a price was typed in 32nds, which the order's contract must then have
     */
    record Amend(
            String clOrdId,
            @Nullable ContractName name,
            @Nullable Side side,
            @Nullable String account,
            @Nullable Long qty,
            @Nullable BigDecimal limitPrice,
            AlgoParams params,
            boolean in32nds)
            implements Instruction {}

    /** Sends the orders in one NewOrderList. */
    record SendList(String listId, List<Send> orders) implements Instruction {}

    /** Cancels every leg of a list or a basket. */
    record CancelList(String listId) implements Instruction {}

    /** Cancels one order. */
    record Cancel(String clOrdId) implements Instruction {}

    /** Asks after one order. */
    record Status(String clOrdId) implements Instruction {}

    /** Cancels the client's live orders, in one contract or in all. */
    record CancelAll(@Nullable ContractName name) implements Instruction {}

    /** Asks after the client's live orders. */
    record StatusOfAll(@Nullable ContractName name) implements Instruction {}
}
