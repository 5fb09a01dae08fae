package dev.tstar.core.engine.api;

import dev.tstar.core.market.Side;
import dev.tstar.core.params.AlgoParams;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An order or an amendment as the OMS put it.
 *
 * @param limitPrice null for a market order
 * @param legs the legs that a multileg message listed; empty for any other message
 */
public record OrderRequest(
        String symbol,
        Side side,
        long qty,
        @Nullable BigDecimal limitPrice,
        @Nullable String account,
        AlgoParams params,
        boolean multileg,
        List<Leg> legs) {

    /** A leg's side is null where the message gave none. */
    public record Leg(String symbol, @Nullable Side side) {}

    /** A single-leg market order with no account. */
    public static OrderRequest of(String symbol, Side side, long qty, AlgoParams params) {
        return new OrderRequest(symbol, side, qty, null, null, params, false, List.of());
    }
}
