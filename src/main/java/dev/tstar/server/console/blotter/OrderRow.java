package dev.tstar.server.console.blotter;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import dev.tstar.core.order.audit.Wording;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the blotter. Prices are null until they are known.
 *
 * @param clOrdIds every ClOrdID that it has had, oldest first
 * @param holds why a live parent may not trade: paused, halted, parked or killed
 * @param targetQty what the schedule would have filled at the last journaled reading
 * @param slippageTicks a contract, against the arrival price; positive is worse
 * @param cost the same in money, for all that has filled
 * @param text why it ended or is ending
 * @param basket the name of the basket that it is a leg of. A legged spread is its own basket, with its own id
 */
public record OrderRow(
        String id,
        String clOrdId,
        List<String> clOrdIds,
        String client,
        @Nullable String account,
        String symbol,
        @JsonUnwrapped PriceStyle priceStyle,
        String side,
        String algo,
        String status,
        boolean live,
        List<String> holds,
        long orderQty,
        long filledQty,
        long leavesQty,
        long workingQty,
        @Nullable Long targetQty,
        @Nullable BigDecimal limitPrice,
        @Nullable BigDecimal avgPrice,
        @Nullable BigDecimal arrivalPrice,
        @Nullable BigDecimal sweepPrice,
        @Nullable Double slippageTicks,
        @Nullable Double cost,
        @Nullable Double premiumTicks,
        @Nullable Double horizonSeconds,
        int children,
        Instant acceptedAt,
        Instant startsAt,
        Instant endsAt,
        @Nullable Instant finishedAt,
        String text,
        @Nullable String basketId,
        @Nullable String basket) {

    static OrderRow of(Parent parent, boolean killed) {
        Terms terms = parent.terms();
        TickSize tickSize = parent.contract().tickSize();
        Arrival arrival = parent.arrival();
        ModelSnapshot reading = parent.isLive() ? parent.reading() : null;
        Fact.ParentFinished finished = parent.finished();
        Long limitTicks = terms.limitTicks();
        Cost cost = Benchmark.ARRIVAL.costOf(parent);
        Basket basket = parent.basket();
        double money = basket != null && parent.isLeggedSpread() ? BasketRow.cost(basket) : cost.money();
        return new OrderRow(
                parent.id(),
                parent.clOrdId(),
                List.copyOf(parent.clOrdIds()),
                parent.client(),
                parent.accepted().account(),
                parent.symbol(),
                PriceStyle.of(parent.contract()),
                Wording.of(parent.side()),
                terms.params().algo().label(),
                Wording.of(parent.status()),
                parent.isLive(),
                parent.isLive() ? holds(parent, killed) : List.of(),
                terms.qty(),
                parent.filledQty(),
                parent.leavesQty(),
                parent.reservedQty(),
                reading == null ? null : terms.qty() - reading.targetLeftQty(),
                limitTicks == null ? null : tickSize.price(limitTicks),
                parent.filledQty() == 0 ? null : parent.avgPrice(),
                arrival == null ? null : tickSize.fractionalPrice(arrival.priceTicks()),
                arrival == null ? null : tickSize.fractionalPrice(arrival.sweepTicks()),
                cost.ticks(),
                cost.isKnown() ? money : null,
                reading == null ? null : reading.premiumTicks(),
                reading == null ? null : reading.horizonSeconds(),
                parent.childCount(),
                Nanos.toInstant(parent.accepted().timeNanos()),
                Nanos.toInstant(terms.startNanos()),
                Nanos.toInstant(terms.endNanos()),
                finished == null ? null : Nanos.toInstant(finished.timeNanos()),
                text(parent),
                basket == null ? null : basket.id(),
                basket == null ? null : basket.opened().name());
    }

    public boolean held() {
        return !holds.isEmpty();
    }

    /** Whether that is its OrderID, or any ClOrdID that it has had. */
    public boolean isCalled(String name) {
        return id.equals(name) || clOrdIds.contains(name);
    }

    private static List<String> holds(Parent parent, boolean killed) {
        Stream<String> own = Arrays.stream(Hold.values()).filter(parent::isHeld).map(Wording::of);
        return Stream.concat(own, killed ? Stream.of("killed") : Stream.empty()).toList();
    }

    private static String text(Parent parent) {
        Fact.ParentFinished finished = parent.finished();
        Fact.ParentEnding ending = parent.ending();
        if (finished != null) {
            return finished.text();
        }
        return ending == null ? "" : ending.text();
    }
}
