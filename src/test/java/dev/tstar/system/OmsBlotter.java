package dev.tstar.system;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** An OMS's books for one parent, kept from its reports. */
final class OmsBlotter {
    private static final BigDecimal ROUNDING = new BigDecimal("1e-6");

    Execution last;
    long largestQty;
    boolean finished;
    boolean inferred;

    private final Map<String, ClientMessage.Trade> trades = new HashMap<>();

    static boolean isClose(BigDecimal one, BigDecimal other) {
        return one.subtract(other).abs().compareTo(ROUNDING) < 0;
    }

    void take(Execution report) {
        last = report;
        largestQty = Math.max(largestQty, report.terms().qty());
        inferred |= report.text().startsWith("Inferred");
        ClientMessage.Trade trade = report.trade();
        if (trade != null && trade.execRefId() != null) {
            Always.holds(trades.remove(trade.execRefId()) != null, "a correction names a fill", report);
        }
        if (trade != null && report.execType() != ExecType.TRADE_CANCEL) {
            trades.put(report.execId(), trade);
        }
        BigDecimal statedValue = report.avgPrice().multiply(BigDecimal.valueOf(report.cumQty()));
        Always.holds(
                report.cumQty() == cumQty() && (inferred || isClose(statedValue, value())),
                "CumQty and AvgPx agree with the fills",
                report);
    }

    Promises.Told told() {
        return new Promises.Told(last.order(), last.terms(), last.cumQty());
    }

    long cumQty() {
        return trades.values().stream().mapToLong(ClientMessage.Trade::qty).sum();
    }

    BigDecimal value() {
        return trades.values().stream()
                .map(trade -> trade.price().multiply(BigDecimal.valueOf(trade.qty())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
