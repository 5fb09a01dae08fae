package dev.tstar.fix.session;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.market.Instrument;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import quickfix.Message;
import quickfix.field.MultiLegReportingType;

/** Applies a session's LegFills setting to its reports. */
final class LegFillOption {
    private final boolean on;
    private final Set<String> spreads;

    LegFillOption(boolean on, List<Instrument> instruments) {
        this.on = on;
        spreads = instruments.stream()
                .filter(instrument -> instrument.kind() instanceof Instrument.Spread)
                .map(Instrument::symbol)
                .collect(Collectors.toSet());
    }

    boolean admits(ClientMessage message) {
        return on || !(message instanceof ClientMessage.LegFill);
    }

    /** Marks a spread's own report with 442=3 even if the order came as a single one, so that its legs are not counted twice. */
    Message mark(ClientMessage message, Message report) {
        if (on
                && message instanceof ClientMessage.Execution execution
                && spreads.contains(execution.order().contract().symbol())) {
            report.setChar(MultiLegReportingType.FIELD, MultiLegReportingType.MULTI_LEG_SECURITY);
        }
        return report;
    }
}
