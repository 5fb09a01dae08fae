package dev.tstar.research.sim;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Side;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A member that keeps everything it hears, and the books as the feed shows them. */
final class Member implements Simulator.Listener {
    static final String MEMBER = "DESK";

    final List<Report> reports = new ArrayList<>();
    final List<MarketEvent> events = new ArrayList<>();
    final List<String> conditions = new ArrayList<>();

    private final Map<String, Book> books = new HashMap<>();

    @Override
    public void report(String member, Report report) {
        reports.add(report);
    }

    @Override
    public void publish(MarketEvent event) {
        events.add(event);
        book(event.symbol()).apply(event.changes());
    }

    @Override
    public void changed(Simulator.Condition condition, boolean holds) {
        conditions.add(condition.kind() + (holds ? " on" : " off"));
    }

    Book book(String symbol) {
        return books.computeIfAbsent(symbol, key -> new Book());
    }

    /** For example {@code 100x5 99x7}, the touch first. */
    String ladder(String symbol, Side side) {
        Ladder ladder = book(symbol).side(side);
        return IntStream.range(0, ladder.depth())
                .mapToObj(level -> ladder.priceTicks(level) + "x" + ladder.size(level))
                .collect(Collectors.joining(" "));
    }

    List<BookChange.Trade> trades(String symbol) {
        return events.stream()
                .filter(event -> event.symbol().equals(symbol))
                .flatMap(event -> event.changes().stream())
                .filter(BookChange.Trade.class::isInstance)
                .map(BookChange.Trade.class::cast)
                .toList();
    }

    /** The reports since the last call, in words. */
    List<String> heard() {
        List<String> lines = reports.stream().map(Member::words).toList();
        reports.clear();
        return lines;
    }

    private static String words(Report report) {
        if (report instanceof Report.Accepted accepted) {
            return accepted.order().clOrdId() + " accepted";
        } else if (report instanceof Report.Filled filled) {
            Execution fill = filled.execution();
            return fill.clOrdId() + (fill.passive() ? " gave " : " took ") + fill.qty() + "@" + fill.priceTicks();
        } else if (report instanceof Report.Busted busted) {
            return busted.order().clOrdId() + " busted to " + busted.order().cumQty();
        } else if (report instanceof Report.Canceled canceled) {
            return canceled.order().clOrdId() + " canceled";
        } else if (report instanceof Report.Replaced replaced) {
            return replaced.order().clOrdId() + " replaced, " + replaced.order().leavesQty() + " left";
        } else if (report instanceof Report.Rejected rejected) {
            return rejected.request().clOrdId() + " " + rejected.refusal();
        } else if (report instanceof Report.ChangeRejected rejected) {
            return rejected.request().clOrdId() + " " + rejected.refusal();
        }
        Report.Status status = (Report.Status) report;
        OrderState order = status.order();
        return status.request().clOrdId()
                + (order == null ? " unknown" : " has " + order.cumQty() + " done, " + order.leavesQty() + " left");
    }
}
