package dev.tstar.core.engine.api;

import dev.tstar.core.market.ContractName;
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
        ContractName name,
        Side side,
        long qty,
        @Nullable BigDecimal limitPrice,
        @Nullable String account,
        AlgoParams params,
        boolean multileg,
        List<Leg> legs) {

    /** An order that names its contract by Symbol(55) alone. */
    public OrderRequest(
            String symbol,
            Side side,
            long qty,
            @Nullable BigDecimal limitPrice,
            @Nullable String account,
            AlgoParams params,
            boolean multileg,
            List<Leg> legs) {
        this(ContractName.of(symbol), side, qty, limitPrice, account, params, multileg, legs);
    }

    /** A leg's side is null where the message gave none. Its ratio is its quantity in one spread. */
    public record Leg(ContractName name, @Nullable Side side, long ratio) {
        public Leg(String symbol, @Nullable Side side) {
            this(ContractName.of(symbol), side, 1);
        }

        public String symbol() {
            return name.symbol();
        }
    }

    public String symbol() {
        return name.symbol();
    }

    /** The same order, with its contract and its legs under the symbols that they are listed by. */
    public OrderRequest resolvedTo(String symbol, List<Leg> listedLegs) {
        return new OrderRequest(symbol, side, qty, limitPrice, account, params, multileg, listedLegs);
    }

    public OrderRequest with(AlgoParams newParams) {
        return new OrderRequest(name, side, qty, limitPrice, account, newParams, multileg, legs);
    }

    /** A single-leg market order with no account. */
    public static OrderRequest of(String symbol, Side side, long qty, AlgoParams params) {
        return new OrderRequest(symbol, side, qty, null, null, params, false, List.of());
    }
}
