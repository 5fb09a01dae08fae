package dev.tstar.server.console.blotter;

import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What a page or {@code ctl} needs to write a contract's prices as its traders do. The JSON's prices are decimals.
 *
 * @param priceFormat {@code decimal} or {@code 32nds}
 */
public record PriceStyle(BigDecimal tickSize, String priceFormat) {
    private static final String THIRTY_SECONDS = "32nds";

    /** An average or a mid has this many more decimals than the tick. */
    private static final int EXTRA_DECIMALS = 2;

    public static PriceStyle of(Contract contract) {
        return new PriceStyle(
                contract.tickSize().value(),
                contract.priceFormat() == PriceFormat.THIRTY_SECONDS ? THIRTY_SECONDS : "decimal");
    }

    public PriceFormat format() {
        return priceFormat.equals(THIRTY_SECONDS) ? PriceFormat.THIRTY_SECONDS : PriceFormat.DECIMAL;
    }

    /** With the same number of decimals for every price, so that a column lines up. */
    public String show(BigDecimal price, boolean onTick) {
        if (format() == PriceFormat.THIRTY_SECONDS) {
            return format().show(price, new TickSize(tickSize));
        }
        int decimals = Math.max(0, tickSize.stripTrailingZeros().scale()) + (onTick ? 0 : EXTRA_DECIMALS);
        return price.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
}
