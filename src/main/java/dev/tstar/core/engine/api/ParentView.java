package dev.tstar.core.engine.api;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.order.ModelSnapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live parent at this moment.
 *
 * @param reading null until it has arrived
 * @param waitingFor what keeps it from trading; null if nothing does
 */
public record ParentView(
        @Nullable ModelSnapshot reading,
        @Nullable String waitingFor,
        List<BookChange.Level> bids,
        List<BookChange.Level> asks) {}
