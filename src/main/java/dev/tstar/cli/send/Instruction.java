package dev.tstar.cli.send;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.AlgoParams;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** One thing for the desk to do. */
public sealed interface Instruction {

    /** With no {@code clOrdId}, the desk makes one up. */
    record Send(@Nullable String clOrdId, OrderRequest order) implements Instruction {}

    /** What is null, or not among {@code params}, stays as it is. The server refuses another symbol, side or account. */
    record Amend(
            String clOrdId,
            @Nullable String symbol,
            @Nullable Side side,
            @Nullable String account,
            @Nullable Long qty,
            @Nullable BigDecimal limitPrice,
            AlgoParams params)
            implements Instruction {}

    /** Cancels one order. */
    record Cancel(String clOrdId) implements Instruction {}

    /** Asks after one order. */
    record Status(String clOrdId) implements Instruction {}

    /** Cancels the client's live orders, in one symbol or in all. */
    record CancelAll(@Nullable String symbol) implements Instruction {}

    /** Asks after the client's live orders. */
    record StatusOfAll(@Nullable String symbol) implements Instruction {}
}
