package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.text.CsvWriter;
import java.util.Map;
import java.util.Objects;

/** The exchange's own list of trades, as a venue would write it: in its own headings, symbols and price units. */
final class SimStatement {
    private SimStatement() {}

    static String of(Map<String, Execution> fillsByExecId, Map<String, Instrument> instruments) {
        StringBuilder text = new StringBuilder();
        CsvWriter csv = new CsvWriter(text);
        csv.row("Trade Date", "Time", "Exec ID", "Order Ref", "Contract", "Maturity", "B/S", "Lots", "Price");
        fillsByExecId.forEach((execId, fill) -> {
            Instrument instrument = Objects.requireNonNull(instruments.get(fill.symbol()));
            String venueSymbol = instrument.names().venueSymbol();
            csv.row(
                    instrument.calendar().tradeDate(fill.timeNanos()),
                    Nanos.toInstant(fill.timeNanos()),
                    execId,
                    fill.clOrdId(),
                    venueSymbol.isEmpty() ? fill.symbol() : venueSymbol,
                    instrument.names().maturity(),
                    fill.side() == Side.BUY ? "B" : "S",
                    fill.qty(),
                    instrument
                            .quotation()
                            .counterpartyTick(instrument.tickSize())
                            .price(fill.priceTicks()));
        });
        return text.toString();
    }
}
