package dev.tstar.core.order;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import java.math.BigDecimal;

/** The terms of an instrument that a parent keeps, so that the journal can be read without the configuration. */
public record Contract(
        String symbol,
        TickSize tickSize,
        BigDecimal multiplier,
        long lotSize,
        String venue,
        String maturity,
        PriceFormat priceFormat,
        String currency) {
    /** A contract with no maturity or currency, quoted in decimals. */
    public Contract(String symbol, TickSize tickSize, BigDecimal multiplier, long lotSize, String venue) {
        this(symbol, tickSize, multiplier, lotSize, venue, "", PriceFormat.DECIMAL, "");
    }

    /** A price for people to read. */
    public String show(BigDecimal price) {
        return priceFormat.show(price, tickSize);
    }

    public static Contract of(Instrument instrument) {
        return new Contract(
                instrument.symbol(),
                instrument.tickSize(),
                instrument.multiplier().stripTrailingZeros(),
                instrument.lotSize(),
                instrument.venue(),
                instrument.names().maturity(),
                instrument.quotation().format(),
                instrument.quotation().currency());
    }
}
