package dev.tstar.core.order.audit;

import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Parent;
import org.jspecify.annotations.Nullable;

/**
 * What some contracts cost beyond a benchmark; positive is worse, for a buy or a sell.
 *
 * @param totalTicks summed over the contracts
 * @param money price units times the multiplier, in the instrument's own currency
 */
public record Cost(long qty, double totalTicks, double money) {
    public static final Cost NONE = new Cost(0, 0, 0);

    public static Cost of(Parent parent, long qty, @Nullable Double paidTicks, @Nullable Double benchmarkTicks) {
        if (qty <= 0 || paidTicks == null || benchmarkTicks == null) {
            return NONE;
        }
        Contract contract = parent.contract();
        double totalTicks = parent.side().sign() * (paidTicks - benchmarkTicks) * qty;
        double tickValue =
                contract.tickSize().value().multiply(contract.multiplier()).doubleValue();
        return new Cost(qty, totalTicks, totalTicks * tickValue);
    }

    /** False where nothing filled or the benchmark is missing. */
    public boolean isKnown() {
        return qty > 0;
    }

    /** Ticks a contract; null unless {@link #isKnown}. */
    public @Nullable Double ticks() {
        return isKnown() ? totalTicks / qty : null;
    }

    public Cost plus(Cost other) {
        return new Cost(qty + other.qty, totalTicks + other.totalTicks, money + other.money);
    }
}
