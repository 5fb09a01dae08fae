package dev.tstar.cli.send;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.fix.spec.Analytic;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.field.ExecType;
import quickfix.field.LastPx;
import quickfix.field.LastQty;
import quickfix.field.ListOrderStatus;
import quickfix.field.TotNoOrders;
import quickfix.field.TotalAffectedOrders;

/** A report in one line, for a person. */
final class ReportLine {
    private static final int PRICE_DIGITS = 9;

    private ReportLine() {}

    /** {@code name} is the id by which the reader knows the order. */
    static String of(String name, ReceivedReport report, KnownContracts contracts) {
        List<String> parts = new ArrayList<>();
        String event;
        if (report.isOfOrder()) {
            event = event(report);
            addState(parts, report, contracts);
        } else if (report.isRefusal()) {
            event = "refused";
        } else if (report.isOfList()) {
            event = switch ((int) report.quantity(ListOrderStatus.FIELD)) {
                case ListOrderStatus.CANCELLING -> "canceling";
                case ListOrderStatus.ALL_DONE -> "done";
                default -> "working";
            };
            parts.add("list of " + report.quantity(TotNoOrders.FIELD) + " orders");
        } else {
            return report.isListed()
                    ? "no live orders"
                    : "orders to cancel: " + report.quantity(TotalAffectedOrders.FIELD);
        }
        if (!report.text().isEmpty()) {
            parts.add(report.text());
        }
        return Words.oneLine("%s  %-10s %s".formatted(name, event, String.join(", ", parts)));
    }

    private static void addState(List<String> parts, ReceivedReport report, KnownContracts contracts) {
        Function<@Nullable BigDecimal, String> shown = price -> price == null
                ? "?"
                : contracts.in32nds(report.contract(), price).orElseGet(() -> plain(price));
        if (report.isOfLeg()) {
            parts.add("leg " + contract(report.contract()) + ": "
                    + report.side().name().toLowerCase(Locale.ROOT) + " " + report.quantity(LastQty.FIELD) + " at "
                    + shown.apply(report.decimal(LastPx.FIELD)));
            return;
        }
        boolean trade = report.decimal(LastPx.FIELD) != null;
        BigDecimal limit = report.limitPrice();
        if (trade) {
            parts.add(report.quantity(LastQty.FIELD) + " at " + shown.apply(report.decimal(LastPx.FIELD)));
        } else {
            parts.add(report.side().name().toLowerCase(Locale.ROOT) + " " + report.orderQty() + " "
                    + contract(report.contract())
                    + (limit == null
                            ? ""
                            : " limit "
                                    + contracts
                                            .in32nds(report.contract(), limit)
                                            .orElseGet(limit::toPlainString)));
        }
        if (report.execType() != ExecType.NEW) {
            parts.add(report.filledQty() + " of " + report.orderQty() + " done");
        }
        if (report.avgPrice() != null) {
            parts.add("average " + shown.apply(report.avgPrice()));
        }
        BigDecimal slippage = report.analytic(Analytic.SLIPPAGE_TICKS);
        if (report.isFinished() && slippage != null) {
            parts.add(String.format(
                    Locale.ROOT,
                    "cost %.2f ticks against arrival at %s",
                    slippage,
                    shown.apply(report.analytic(Analytic.ARRIVAL_PRICE))));
        }
    }

    private static String event(ReceivedReport report) {
        return switch (report.execType()) {
            case ExecType.NEW -> "accepted";
            case ExecType.PENDING_NEW -> "pending";
            case ExecType.TRADE -> report.status() == OrderStatus.FILLED ? "filled" : "fill";
            case ExecType.TRADE_CORRECT -> "corrected";
            case ExecType.TRADE_CANCEL -> "busted";
            case ExecType.REPLACED -> "amended";
            case ExecType.RESTATED -> "restated";
            default ->
                switch (report.status()) {
                    case NEW, PARTIALLY_FILLED -> "working";
                    case PENDING_CANCEL -> "canceling";
                    case PENDING_REPLACE -> "amending";
                    default -> report.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
                };
        };
    }

    /** As the order named it: ESH7, ES 202703, or an id. */
    private static String contract(ContractName name) {
        String strike = name.has(Part.PUT_OR_CALL)
                ? (name.get(Part.PUT_OR_CALL).equals("1") ? "C" : "P") + name.get(Part.STRIKE)
                : "";
        return Stream.of(
                        name.hasSymbol() ? name.symbol() : "id " + name.get(Part.SECURITY_ID),
                        name.get(Part.MATURITY),
                        strike)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private static String plain(BigDecimal price) {
        return price.round(new MathContext(PRICE_DIGITS)).stripTrailingZeros().toPlainString();
    }
}
