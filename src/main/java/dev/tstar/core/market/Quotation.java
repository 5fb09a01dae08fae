package dev.tstar.core.market;

import java.math.BigDecimal;

/**
 * How a contract's prices are written.
 *
 * @param priceFactor the venue's and the feed's price times this is ours
 * @param format how prices are shown to people
 * @param currency an ISO 4217 code, or empty
 */
public record Quotation(BigDecimal priceFactor, PriceFormat format, String currency) {
    public static final Quotation PLAIN = new Quotation(BigDecimal.ONE, PriceFormat.DECIMAL, "");

    public Quotation {
        priceFactor = priceFactor.stripTrailingZeros();
    }

    /** Our tick in the venue's and the feed's units. Throws {@link ArithmeticException} if no decimal is exact. */
    public TickSize counterpartyTick(TickSize ours) {
        return new TickSize(ours.value().divide(priceFactor));
    }
}
