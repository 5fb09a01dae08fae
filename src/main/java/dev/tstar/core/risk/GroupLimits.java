package dev.tstar.core.risk;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Scope;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Limits on a product, an account or both. They hold on top of a client's {@link Limits}, and permit nothing by
 * themselves. A null name stands for all.
 *
 * @param maxOrderValue null for no limit, as {@link #NO_LIMIT} is for a quantity
 */
public record GroupLimits(
        Scope scope,
        @Nullable String product,
        @Nullable String account,
        long maxOrderQty,
        @Nullable BigDecimal maxOrderValue,
        long maxPosition,
        long maxChildQty) {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** Such as {@code client OMS, product ES}. */
    public String describe() {
        return Stream.of(
                        scope.equals(Scope.EVERYTHING) ? null : scope.describe(),
                        product == null ? null : "product " + product,
                        account == null ? null : "account " + account)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
    }

    boolean covers(String client, @Nullable String someAccount, Instrument instrument) {
        return scope.covers(client, instrument.symbol())
                && (product == null || product.equals(instrument.names().product()))
                && (account == null || account.equals(someAccount));
    }
}
