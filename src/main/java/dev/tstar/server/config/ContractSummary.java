package dev.tstar.server.config;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.text.TextTable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of {@code check}'s summary that shows how contracts are named and quoted. */
final class ContractSummary {
    private ContractSummary() {}

    /** Empty if every instrument has only its symbol, plain prices and no end. */
    static Optional<TextTable> of(List<Instrument> instruments) {
        List<Instrument> described =
                instruments.stream().filter(ContractSummary::hasMore).toList();
        TextTable table = new TextTable(
                "contract", "also named", "id", "at the venue", "at the feed", "prices", "min qty", "expiry");
        for (Instrument each : described) {
            InstrumentNames names = each.names();
            table.row(
                    each.symbol(),
                    words(names.product(), names.maturity(), names.exchange()),
                    words(
                            names.securityId(),
                            names.securityIdSource().isEmpty() ? "" : "(source " + names.securityIdSource() + ")"),
                    names.venueSymbol(),
                    names.feedSymbol(),
                    prices(each.quotation()),
                    each.minQty(),
                    each.expiryNanos() == Nanos.NEVER ? "" : Nanos.toInstant(each.expiryNanos()));
        }
        return described.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    private static boolean hasMore(Instrument instrument) {
        return !instrument.names().equals(InstrumentNames.NONE)
                || !instrument.quotation().equals(Quotation.PLAIN)
                || instrument.minQty() != instrument.lotSize()
                || (instrument.kind() instanceof Instrument.Future && instrument.expiryNanos() != Nanos.NEVER);
    }

    private static String prices(Quotation quotation) {
        BigDecimal factor = quotation.priceFactor();
        return words(
                quotation.currency(),
                quotation.format() == PriceFormat.THIRTY_SECONDS ? "32nds" : "",
                factor.compareTo(BigDecimal.ONE) == 0 ? "" : "theirs x " + factor.toPlainString());
    }

    private static String words(String... words) {
        return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
    }
}
