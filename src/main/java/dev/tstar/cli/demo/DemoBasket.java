package dev.tstar.cli.demo;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.text.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the demo's basket stands, and at the end how it went. The components are the JSON.
 *
 * @param legging how far apart the legs are, as a share of themselves; {@code mostLegging} is the most that was seen
 * @param costMoney against the arrival prices; {@code sweepCostMoney} is what sweeping the same lots then would have cost
 */
public record DemoBasket(
        boolean finished,
        double marketSeconds,
        @Nullable Double horizonSeconds,
        double legging,
        double mostLegging,
        double costMoney,
        double sweepCostMoney,
        List<Leg> legs) {
    /** The prices are null until it has arrived and traded. */
    public record Leg(
            String symbol,
            String side,
            long orderQty,
            long filledQty,
            @Nullable Double arrivalPrice,
            @Nullable Double avgPrice,
            double costMoney) {}

    static DemoBasket of(Basket basket, long nowNanos, double mostLeggingBefore) {
        Parent first = basket.legs().get(0);
        ModelSnapshot reading = first.reading();
        long endNanos = basket.legs().stream()
                .mapToLong(leg ->
                        leg.finished() == null ? nowNanos : leg.finished().timeNanos())
                .max()
                .orElseThrow();
        List<Leg> legs = basket.legs().stream().map(DemoBasket::leg).toList();
        return new DemoBasket(
                !basket.isLive(),
                Nanos.toSeconds(endNanos - basket.opened().timeNanos()),
                reading == null ? null : reading.horizonSeconds(),
                basket.legging(),
                Math.max(mostLeggingBefore, basket.legging()),
                legs.stream().mapToDouble(Leg::costMoney).sum(),
                basket.legs().stream().mapToDouble(DemoBasket::sweepCostMoney).sum(),
                legs);
    }

    @JsonProperty
    public boolean filled() {
        return legs.stream().allMatch(leg -> leg.filledQty() == leg.orderQty());
    }

    public String line() {
        String filled = legs.stream()
                .map(leg -> "%s [%s] %d/%d"
                        .formatted(
                                leg.symbol(),
                                DemoProgress.bar(leg.filledQty(), 0, leg.orderQty()),
                                leg.filledQty(),
                                leg.orderQty()))
                .collect(Collectors.joining("  "));
        return String.format(Locale.ROOT, "%3.0f s  %s  %2.0f%% apart", marketSeconds, filled, 100 * legging);
    }

    public String summary() {
        TextTable table = new TextTable("leg", "side", "filled", "arrival", "average", "cost, money");
        for (Leg leg : legs) {
            table.row(
                    leg.symbol(),
                    leg.side(),
                    leg.filledQty(),
                    fixed(leg.arrivalPrice(), 4),
                    fixed(leg.avgPrice(), 4),
                    fixed(leg.costMoney(), 2));
        }
        table.row("This basket", null, null, null, null, fixed(costMoney, 2))
                .row("A sweep at arrival", null, null, null, null, fixed(sweepCostMoney, 2));
        return String.format(
                        Locale.ROOT,
                        "%s in %.0f s of market time. The legs were seen at most %.0f%% apart.\n\n%s\n",
                        filled() ? "Filled" : "Ended unfilled",
                        marketSeconds,
                        100 * mostLegging,
                        table)
                + "A move of the market costs one leg what it gains the other, so only the total counts.\n";
    }

    private static Leg leg(Parent leg) {
        Arrival arrival = leg.arrival();
        return new Leg(
                leg.symbol(),
                Wording.of(leg.side()),
                leg.terms().qty(),
                leg.filledQty(),
                arrival == null
                        ? null
                        : leg.contract()
                                .tickSize()
                                .fractionalPrice(arrival.priceTicks())
                                .doubleValue(),
                leg.filledQty() == 0 ? null : leg.avgPrice().doubleValue(),
                Benchmark.ARRIVAL.costOf(leg).money());
    }

    private static double sweepCostMoney(Parent leg) {
        Arrival arrival = leg.arrival();
        return arrival == null
                ? 0
                : Cost.of(leg, leg.filledQty(), arrival.sweepTicks(), arrival.priceTicks())
                        .money();
    }

    private static @Nullable String fixed(@Nullable Double number, int places) {
        return number == null ? null : String.format(Locale.ROOT, "%." + places + "f", number);
    }
}
