package dev.tstar.server.console;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.server.console.blotter.Point;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What only the engine knows of a live parent, since it is not journaled.
 *
 * @param point where its charts stand now; null while it cannot trade
 */
record Live(
        @JsonUnwrapped Standing standing,
        @Nullable Point point,
        @JsonUnwrapped BookView book) {
    /** Empty unless the parent is being worked. */
    static Optional<Live> of(Engine engine, String parentId, long nowNanos) {
        ParentView view = engine.inspect(parentId);
        Parent parent = engine.ledger().parent(parentId);
        if (view == null || parent == null) {
            return Optional.empty();
        }
        ModelSnapshot reading = view.reading();
        Optional<MarketView> market = engine.market(parent.symbol());
        return Optional.of(new Live(
                Standing.of(parent, view, market.map(BestPrices::of).orElse(BestPrices.NONE)),
                reading == null || view.waitingFor() != null ? null : Point.of(nowNanos, parent, reading),
                market.map(BookView::of).orElse(new BookView(List.of(), List.of()))));
    }
}
