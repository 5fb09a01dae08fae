package dev.tstar.research.reconcile;

import dev.tstar.core.market.Side;
import dev.tstar.core.order.audit.Wording;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A trade as the statement or the journal has it, in our symbols and price units.
 *
 * @param execId the venue's
 * @param source a line of the statement, or an order in the journal
 */
record Deal(@Nullable String execId, Key key, long qty, String shownPrice, String source) {

    /** What trades must share for their quantities to add up. {@code tradeDate} is null unless the statement has them. */
    record Key(
            String symbol,
            Side side,
            BigDecimal price,
            @Nullable LocalDate tradeDate) {
        Key {
            price = price.stripTrailingZeros();
        }
    }

    String describe() {
        String what = qty == 0 ? "busted" : Wording.of(key.side) + " " + qty + " " + key.symbol + " at " + shownPrice;
        return what + (key.tradeDate == null ? "" : " on " + key.tradeDate) + " (" + source + ")";
    }
}
