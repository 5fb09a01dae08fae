package dev.tstar.server.config.tables;

import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.market.TickSize;
import dev.tstar.text.Faults;
import dev.tstar.text.Row;
import dev.tstar.text.Times;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Function;

/** Reads the cells of an {@code instruments.csv} row that say how the contract is named and quoted, and when it ends. */
final class ContractColumns {
    private final Row row;
    private final Faults faults;

    ContractColumns(Row row, Faults faults) {
        this.row = row;
        this.faults = faults;
    }

    InstrumentNames names() {
        return new InstrumentNames(
                text("product", Value::identifier),
                text("maturity", Value::maturity),
                text("exchange", Value::identifier),
                text("security_id", Value::code),
                text("security_id_source", this::securityIdSource),
                text("venue_symbol", Value::identifier),
                text("feed_symbol", Value::identifier));
    }

    Quotation quotation(TickSize tick) {
        return new Quotation(
                faults.read(row.find("price_factor"), value -> priceFactor(value, tick))
                        .orElse(BigDecimal.ONE),
                faults.read(row.find("price_format"), ContractColumns::priceFormat)
                        .orElse(PriceFormat.DECIMAL),
                text("currency", ContractColumns::currency));
    }

    /** Rounded up to whole lots. */
    long minQty(long lotSize) {
        long minQty = faults.read(row.find("min_qty"), value -> value.whole(1, 1_000_000_000))
                .orElse(1L);
        return minQty + Math.floorMod(-minQty, lotSize);
    }

    /** A date with no time is the last day of trading, so the contract trades until that day ends in UTC. */
    long expiryNanos() {
        return faults.read(
                        row.find("expiry"),
                        value -> Nanos.of(value.instant()) + (Times.hasTimeOfDay(value.raw()) ? 0 : 24 * Nanos.HOUR))
                .orElse(Nanos.NEVER);
    }

    private String text(String column, Function<Value, String> parser) {
        return faults.read(row.find(column), parser).orElse("");
    }

    private String securityIdSource(Value value) {
        if (row.find("security_id").isEmpty()) {
            throw value.fault("needs a security_id");
        }
        return value.code();
    }

    private static BigDecimal priceFactor(Value value, TickSize tick) {
        BigDecimal factor = value.step();
        BigDecimal theirTick = tick.value().divide(factor, MathContext.DECIMAL64);
        if (theirTick.multiply(factor).compareTo(tick.value()) != 0) {
            throw value.fault("must divide the tick_size, " + tick + ", into an exact decimal");
        }
        return factor;
    }

    private static PriceFormat priceFormat(Value value) {
        return switch (Words.fold(value.raw())) {
            case "decimal" -> PriceFormat.DECIMAL;
            case "32nds" -> PriceFormat.THIRTY_SECONDS;
            default -> throw value.fault("must be decimal or 32nds");
        };
    }

    private static String currency(Value value) {
        if (!value.raw().matches("[A-Za-z]{3}")) {
            throw value.fault("is not a three-letter code such as USD");
        }
        return value.raw().toUpperCase(Locale.ROOT);
    }
}
