package dev.tstar.server.console;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.server.console.blotter.Point;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What only the engine knows of a live parent, since it is not journaled.
 *
 * @param waitingFor what keeps it from trading, if anything
 * @param point where its charts stand now; null while it cannot trade
 */
record Live(@Nullable String waitingFor, @Nullable Point point, List<Level> bids, List<Level> asks) {
    record Level(BigDecimal price, long size) {}

    /** Empty unless the parent is being worked. */
    static Optional<Live> of(Engine engine, String parentId, long nowNanos) {
        ParentView view = engine.inspect(parentId);
        Parent parent = engine.ledger().parent(parentId);
        if (view == null || parent == null) {
            return Optional.empty();
        }
        ModelSnapshot reading = view.reading();
        TickSize tickSize = parent.contract().tickSize();
        return Optional.of(new Live(
                view.waitingFor(),
                reading == null || view.waitingFor() != null ? null : Point.of(nowNanos, parent, reading),
                levels(view.bids(), tickSize),
                levels(view.asks(), tickSize)));
    }

    private static List<Level> levels(List<BookChange.Level> side, TickSize tickSize) {
        return side.stream()
                .map(level -> new Level(tickSize.price(level.priceTicks()), level.size()))
                .toList();
    }
}
