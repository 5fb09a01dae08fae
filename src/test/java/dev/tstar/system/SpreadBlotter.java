package dev.tstar.system;

import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.client.SpreadTerms;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** An OMS's books for one legged spread, which it holds to the reports on the legs and to the net limit. */
final class SpreadBlotter {
    private final Promises promises;
    private final Fact.ParentAccepted spread;
    private final Map<String, Leg> legsById = new LinkedHashMap<>();
    private boolean passedLimit;

    private record Leg(Fact.ParentAccepted order, long ratio, OmsBlotter blotter) {}

    SpreadBlotter(Promises promises, Fact.ParentAccepted spread) {
        this.promises = promises;
        this.spread = spread;
    }

    /** The OMS learns a leg's id only when it trades, so the test takes it from the journal. */
    void addLeg(Fact.ParentAccepted leg) {
        legsById.put(
                leg.parentId(), new Leg(leg, leg.terms().qty() / spread.terms().qty(), new OmsBlotter()));
    }

    void onLegReport(Execution report) {
        Always.holds(report.trade() != null, "the OMS hears of a leg only when it trades", report);
        legsById.get(report.order().parentId()).blotter().take(report);
    }

    void onSpreadReport(Execution report) {
        Long limitTicks = report.terms().limitTicks();
        if (report.trade() != null && report.execType() != ExecType.TRADE_CANCEL && limitTicks != null) {
            BigDecimal limit = spread.contract().tickSize().price(limitTicks);
            passedLimit |= spread.side().sign() * report.trade().price().compareTo(limit) > 0;
        }
    }

    void checkExposure(OmsBlotter whole) {
        for (Leg leg : legsById.values()) {
            promises.checkExposure(told(leg, whole), whole.largestQty * leg.ratio(), whole.finished);
        }
    }

    void checkAtTheEnd(OmsBlotter whole) {
        BigDecimal net = BigDecimal.ZERO;
        long wholeSpreads = Long.MAX_VALUE;
        boolean hedged = true;
        for (Leg leg : legsById.values()) {
            OmsBlotter books = leg.blotter();
            promises.checkFills(told(leg, whole), books.inferred ? null : books.value());
            net = leg.order().side() == spread.side() ? net.add(books.value()) : net.subtract(books.value());
            wholeSpreads = Math.min(wholeSpreads, books.cumQty() / leg.ratio());
            hedged &= books.cumQty() == whole.cumQty() * leg.ratio();
        }
        Always.holds(whole.cumQty() == wholeSpreads, "the spreads reported are those that the legs make", whole.last);
        Always.holds(
                hedged || promises.alerted(spread.parentId(), Alert.LEG_HANGING),
                "a hanging leg raises an alert",
                whole.last);
        Always.holds(!hedged || OmsBlotter.isClose(net, whole.value()), "the net price is the legs'", whole.last);
        Always.holds(
                !passedLimit || promises.alerted(spread.parentId(), Alert.NET_LIMIT_PASSED),
                "no spread fills through its net limit without an alert",
                whole.last);
    }

    private static Promises.Told told(Leg leg, OmsBlotter whole) {
        return new Promises.Told(
                leg.order(),
                SpreadTerms.ofLeg(whole.last.terms(), leg.ratio()),
                leg.blotter().cumQty());
    }
}
