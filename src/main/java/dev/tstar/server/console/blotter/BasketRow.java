package dev.tstar.server.console.blotter;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Parameter;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A basket or a legged spread.
 *
 * @param name its BasketID or ListID, or the spread's ClOrdID
 * @param kind {@code orders}, {@code list} or {@code spread}
 * @param status {@code gathering}, {@code working}, {@code filled}, {@code ended} or {@code denied}
 * @param size the legs that it should have
 * @param filledShare that of its slowest leg
 * @param legging how far its fastest leg is ahead of that, as a share of itself
 * @param cost against the arrival prices, in money; positive is worse
 * @param spread the OMS's order, for a legged spread
 */
public record BasketRow(
        String id,
        String name,
        String client,
        String kind,
        String status,
        boolean live,
        Instant openedAt,
        int size,
        double filledShare,
        double legging,
        double maxLegging,
        double cost,
        @Nullable OrderRow spread,
        @JsonIgnore List<OrderRow> legs) {
    static BasketRow of(Basket basket, Function<Parent, OrderRow> rows) {
        Fact.BasketOpened opened = basket.opened();
        Parent spread = basket.spread();
        return new BasketRow(
                basket.id(),
                opened.name(),
                opened.client(),
                Wording.of(opened.kind()),
                status(basket),
                basket.isLive(),
                Nanos.toInstant(opened.timeNanos()),
                opened.size(),
                basket.filledShare(),
                basket.legging(),
                basket.legs().get(0).terms().params().number(Parameter.MAX_LEGGING),
                cost(basket),
                spread == null ? null : rows.apply(spread),
                basket.legs().stream().map(rows).toList());
    }

    /** The legs may have different multipliers, so even a spread's cost in money is the sum of theirs. */
    static double cost(Basket basket) {
        return basket.legs().stream()
                .mapToDouble(leg -> Benchmark.ARRIVAL.costOf(leg).money())
                .sum();
    }

    private static String status(Basket basket) {
        if (!basket.isComplete()) {
            return basket.isGathering() ? "gathering" : "denied";
        } else if (basket.isLive()) {
            return "working";
        }
        return basket.filledShare() >= 1 ? "filled" : "ended";
    }
}
