package dev.tstar.server.console.blotter;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A fill on the price chart, as it stands after any bust or correction.
 *
 * @param passive whether its child rested in the book
 */
public record FillMark(Instant time, BigDecimal price, long qty, boolean passive) {
    /** A chart is about this many marks wide. */
    private static final int SLOTS = 250;

    private record Spot(long slot, BigDecimal price, boolean passive) {}

    /** Oldest first. Fills that the chart could not tell apart make one mark. */
    static List<FillMark> of(Parent parent, Trace trace) {
        List<FillMark> fills = parent.children().stream()
                .flatMap(child -> child.fills().stream()
                        .filter(fill -> fill.qty() > 0)
                        .map(fill -> new FillMark(
                                Nanos.toInstant(trace.nanosOf(child, fill)),
                                fill.price().stripTrailingZeros(),
                                fill.qty(),
                                child.isPassive())))
                .sorted(Comparator.comparing(FillMark::time))
                .toList();
        if (fills.size() <= SLOTS) {
            return fills;
        }
        long slotNanos = 1
                + Duration.between(fills.get(0).time, fills.get(fills.size() - 1).time)
                                .toNanos()
                        / SLOTS;
        Map<Spot, FillMark> marks = new LinkedHashMap<>();
        fills.forEach(fill ->
                marks.merge(new Spot(Nanos.of(fill.time) / slotNanos, fill.price, fill.passive), fill, FillMark::plus));
        return List.copyOf(marks.values());
    }

    private FillMark plus(FillMark other) {
        return new FillMark(time, price, qty + other.qty, passive);
    }
}
