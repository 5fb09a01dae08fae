package dev.tstar.core.risk;

import dev.tstar.core.order.Denial;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Adds up orders that are accepted together, such as a butterfly's wings, under the position limits that they share. */
public final class JointPositions {
    private final List<Use> uses = new ArrayList<>();

    private record Use(SizeLimits limits, long qty) {}

    /** Whether an order may add that much, on top of those that were added before it. */
    public Optional<Denial> add(SizeLimits limits, long orderQty, long addedQty) {
        Optional<Denial> denial = limits.positions().stream()
                .flatMap(limit -> limit.check(orderQty, usedQty(limit) + addedQty).stream())
                .findFirst();
        uses.add(new Use(limits, addedQty));
        return denial;
    }

    private long usedQty(PositionLimit limit) {
        return uses.stream()
                .filter(use -> use.limits().positions().stream().anyMatch(limit::isSameAs))
                .mapToLong(Use::qty)
                .sum();
    }
}
