package dev.tstar.core.engine.api;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a report repeats from a request that names no order of ours. {@code side} is Side(54) as it was sent. */
public record Echo(
        ContractName name,
        char side,
        @Nullable BigDecimal qty,
        @Nullable String account,
        @Nullable String listId) {
    public Echo(ContractName name, char side, @Nullable BigDecimal qty, @Nullable String account) {
        this(name, side, qty, account, null);
    }

    public Echo inList(String id) {
        return new Echo(name, side, qty, account, id);
    }

    public static Echo of(OrderRequest order) {
        return new Echo(
                order.name(), order.side() == Side.BUY ? '1' : '2', BigDecimal.valueOf(order.qty()), order.account());
    }
}
