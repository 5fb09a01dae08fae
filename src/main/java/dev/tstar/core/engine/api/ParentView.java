package dev.tstar.core.engine.api;

import dev.tstar.core.order.ModelSnapshot;
import org.jspecify.annotations.Nullable;

/**
 * A live parent at this moment.
 *
 * @param reading null until it has arrived
 * @param waitingFor what keeps it from trading; null if nothing does
 * @param waitingForLegId the other leg of its basket that does, if one does
 * @param inDoubt whether the venue has yet to say what became of a child
 */
public record ParentView(
        @Nullable ModelSnapshot reading,
        @Nullable String waitingFor,
        @Nullable String waitingForLegId,
        boolean inDoubt) {}
