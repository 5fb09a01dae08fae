package dev.tstar.server.console.blotter;

import com.google.common.collect.Lists;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.core.order.audit.Cost;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parent's page. For one that finished long ago there is only the row.
 *
 * @param parameters the strategy parameters that the order gave, by their FIX names
 * @param children newest first: the latest, and all that are open
 */
public record OrderDetail(
        OrderRow order,
        boolean retired,
        Map<String, String> parameters,
        List<CostRow> costs,
        List<ChildRow> children,
        List<Point> series,
        List<FillMark> fills,
        List<Event> events) {
    static final int MAX_CHILDREN = 200;

    /** What the fills cost against one benchmark; positive is worse. */
    public record CostRow(
            String benchmark,
            @Nullable BigDecimal price,
            @Nullable Double ticks,
            @Nullable Double money) {}

    static OrderDetail ofRetired(OrderRow row, List<Event> events) {
        return new OrderDetail(row, true, Map.of(), List.of(), List.of(), List.of(), List.of(), events);
    }

    static OrderDetail of(OrderRow row, Parent parent, Trace trace, List<Event> events) {
        Map<String, String> parameters = new LinkedHashMap<>();
        parent.terms().params().given().forEach((parameter, value) -> parameters.put(parameter.fixName(), value));
        List<CostRow> costs = Arrays.stream(Benchmark.values())
                .map(benchmark -> cost(parent, benchmark))
                .toList();
        List<ChildRow> children = Stream.concat(
                        Lists.reverse(parent.children()).stream().limit(MAX_CHILDREN),
                        Lists.reverse(parent.unsettledChildren()).stream())
                .distinct()
                .map(child -> ChildRow.of(child, parent.contract().tickSize()))
                .toList();
        return new OrderDetail(
                row, false, parameters, costs, children, trace.points(), FillMark.of(parent, trace), events);
    }

    private static CostRow cost(Parent parent, Benchmark benchmark) {
        Double priceTicks = benchmark.priceTicks(parent);
        Cost cost = benchmark.costOf(parent);
        return new CostRow(
                benchmark.title(),
                priceTicks == null ? null : parent.contract().tickSize().fractionalPrice(priceTicks),
                cost.ticks(),
                cost.isKnown() ? cost.money() : null);
    }
}
