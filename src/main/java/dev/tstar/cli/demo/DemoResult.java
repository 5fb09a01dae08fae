package dev.tstar.cli.demo;

import com.google.errorprone.annotations.FormatMethod;
import dev.tstar.cli.send.ReceivedReport;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Benchmark;
import dev.tstar.fix.spec.Analytic;
import dev.tstar.research.tca.Costs;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.TextTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the demo's order went.
 *
 * @param report the last that the OMS had of it
 * @param history the router's own record
 */
public record DemoResult(ReceivedReport report, ParentHistory history) {
    public boolean isFilled() {
        return report.status() == OrderStatus.FILLED;
    }

    public Map<String, @Nullable Object> json() {
        Costs costs = history.costs();
        Map<String, @Nullable Object> json = report.summary();
        json.put("children", costs.children());
        json.put("passiveShare", costs.passiveShare());
        json.put("sweepCostTicks", sweepCostTicks());
        json.put("startTime", Nanos.toInstant(history.startNanos()).toString());
        json.put("marketSeconds", history.seconds());
        return json;
    }

    public String summary() {
        Costs costs = history.costs();
        String outcome = format(
                "%s %d of %d in %.0f s of market time, with %d child orders",
                isFilled() ? "Filled" : "Ended with",
                report.filledQty(),
                report.orderQty(),
                history.seconds(),
                costs.children());
        Double passiveShare = costs.passiveShare();
        Double cost = costs.against(Benchmark.ARRIVAL).ticks();
        Double sweepCost = sweepCostTicks();
        String why = isFilled() ? "" : report.text() + "\n";
        if (passiveShare == null || cost == null || sweepCost == null) {
            return outcome + ".\n" + why;
        }
        TextTable table = new TextTable("", "price", "cost, ticks a lot")
                .row("Arrival (the mid)", price(report.analytic(Analytic.ARRIVAL_PRICE)), null)
                .row("A sweep at arrival", price(report.analytic(Analytic.SWEEP_PRICE)), format("%.2f", sweepCost))
                .row("This order", price(report.avgPrice()), format("%.2f", cost));
        return outcome + format("; %.0f%% by resting.\n", 100 * passiveShare) + why + "\n"
                + table.toString().stripTrailing() + "\n\n"
                + format(
                        "That is %.2f ticks a lot %s than the sweep.\nOne order is mostly luck: 'tstar backtest' measures many.\n",
                        Math.abs(sweepCost - cost), cost <= sweepCost ? "better" : "worse");
    }

    private @Nullable Double sweepCostTicks() {
        Parent parent = history.parent();
        Arrival arrival = parent.arrival();
        return arrival == null ? null : parent.side().sign() * (arrival.sweepTicks() - arrival.priceTicks());
    }

    /** To two more places than the tick has. */
    private @Nullable String price(@Nullable BigDecimal price) {
        int places = Math.max(0, history.parent().contract().tickSize().value().scale()) + 2;
        return price == null
                ? null
                : price.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }

    @FormatMethod
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
