package dev.tstar.research.tca.report;

import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.research.tca.Costs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The costs of one contract, or of several. Ticks add up only within a contract, and money only within a currency.
 *
 * @param currency null if there are several; empty for contracts that name none
 */
record Total(String symbol, @Nullable String currency, boolean oneContract, Costs costs) {

    /** What must be the same for the ticks and the money of two parents to add up. */
    record Unit(String symbol, TickSize tickSize, String currency) {
        static Unit of(Contract contract) {
            return new Unit(contract.symbol(), contract.tickSize(), contract.currency());
        }
    }

    /** The row {@code all}, of totals that are each for one contract. */
    static Total of(List<Total> parts) {
        boolean oneCurrency = parts.stream().map(Total::currency).distinct().count() == 1;
        return new Total(
                "all",
                oneCurrency ? parts.get(0).currency : null,
                parts.size() == 1,
                parts.stream().map(Total::costs).reduce(Costs.NONE, Costs::plus));
    }
}
