package dev.tstar.server.console;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether a live parent can trade at this moment. Only the engine knows, since it is not journaled.
 *
 * @param condition {@code working}, {@code beyond-limit}, {@code in-doubt} or {@code waiting}
 * @param waitingFor what keeps it from trading, if anything but its limit does
 * @param waitingForLeg the OrderID of the other leg that does, if one does
 */
record Standing(
        String condition,
        @Nullable String waitingFor,
        @Nullable String waitingForLeg,
        @JsonUnwrapped BestPrices quote) {
    private enum Condition {
        WORKING,
        BEYOND_LIMIT,
        IN_DOUBT,
        WAITING
    }

    /** By OrderID, for those of the parents that are being worked. It runs on the trading thread. */
    static Map<String, Standing> of(Engine engine, List<String> parentIds) {
        Map<String, BestPrices> quotes = new HashMap<>();
        Map<String, Standing> standings = new HashMap<>();
        for (String id : parentIds) {
            ParentView view = engine.inspect(id);
            Parent parent = engine.ledger().parent(id);
            if (view != null && parent != null) {
                BestPrices quote = quotes.computeIfAbsent(
                        parent.symbol(),
                        symbol -> engine.market(symbol).map(BestPrices::of).orElse(BestPrices.NONE));
                standings.put(id, of(parent, view, quote));
            }
        }
        return standings;
    }

    static Standing of(Parent parent, ParentView view, BestPrices quote) {
        return new Standing(
                Wording.of(condition(parent, view, quote)), view.waitingFor(), view.waitingForLegId(), quote);
    }

    private static Condition condition(Parent parent, ParentView view, BestPrices quote) {
        Long limitTicks = parent.terms().limitTicks();
        if (view.inDoubt()) {
            return Condition.IN_DOUBT;
        } else if (view.waitingFor() != null) {
            return Condition.WAITING;
        }
        return limitTicks != null
                        && quote.isBeyond(
                                parent.side(), parent.contract().tickSize().price(limitTicks))
                ? Condition.BEYOND_LIMIT
                : Condition.WORKING;
    }
}
