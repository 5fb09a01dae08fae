package dev.tstar.server.log;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Terms;
import dev.tstar.core.order.audit.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The little that the log keeps of a parent, and what it says of each fact about it. */
final class LoggedParent {
    private final Fact.ParentAccepted order;
    private final Map<String, Long> spreadQtyByExecId;
    private long qty;
    private long filledQty;

    LoggedParent(Fact.ParentAccepted order, long qty, long filledQty) {
        this.order = order;
        spreadQtyByExecId = order.terms().params().isLegged() ? new HashMap<>() : Map.of();
        this.qty = qty;
        this.filledQty = filledQty;
    }

    Fact.ParentAccepted order() {
        return order;
    }

    /** Null for bookkeeping. */
    @Nullable
    String apply(Fact.OfParent fact) {
        if (fact instanceof Fact.OfChild ofChild) {
            String news = ofChild(ofChild);
            return news == null ? null : "child " + ofChild.childId() + " " + news;
        } else if (fact instanceof Fact.ParentAccepted) {
            return "accepted: " + describe(order.terms());
        } else if (fact instanceof Fact.ParentArrived arrived) {
            Arrival arrival = arrived.arrival();
            return "arrived: mid " + price(arrival.priceTicks()) + ", sweep " + price(arrival.sweepTicks())
                    + ", horizon " + tenths(arrival.horizonSeconds()) + " s";
        } else if (fact instanceof Fact.LegJoined joined) {
            return "is a leg of basket " + joined.basketId();
        } else if (fact instanceof Fact.SpreadFillBooked booked) {
            return ofSpread(booked);
        } else if (fact instanceof Fact.AmendRequested asked) {
            return "is being amended by " + asked.clOrdId();
        } else if (fact instanceof Fact.RestatementRequested asked) {
            return "is being amended by the operator " + asked.by();
        } else if (fact instanceof Fact.RestatementDenied denied) {
            return "was not amended by " + denied.by() + ": " + denied.denial().describe();
        } else if (fact instanceof Fact.ParentAmended amended) {
            qty = amended.terms().qty();
            return "amended: " + describe(amended.terms());
        } else if (fact instanceof Fact.CancelRequested asked) {
            return "is being cancelled by " + asked.clOrdId();
        } else if (fact instanceof Fact.RequestDropped dropped) {
            return "keeps its terms: " + dropped.denial().describe();
        } else if (fact instanceof Fact.ParentHeld held) {
            return "is " + Wording.of(held.hold());
        } else if (fact instanceof Fact.ParentReleased released) {
            return "is no longer " + Wording.of(released.hold());
        } else if (fact instanceof Fact.ParentFinished end) {
            return Wording.of(end.outcome()) + progress() + (end.text().isEmpty() ? "" : "; " + end.text());
        }
        return null;
    }

    private String ofSpread(Fact.SpreadFillBooked booked) {
        Fill fill = booked.fill();
        filledQty += fill.qty() - Objects.requireNonNullElse(spreadQtyByExecId.remove(booked.replacedExecId()), 0L);
        spreadQtyByExecId.put(fill.execId(), fill.qty());
        String spreads = fill.qty() + " whole spreads at " + fill.price().toPlainString();
        if (booked.replacedExecId() == null) {
            return "traded " + spreads + progress();
        }
        return "had " + booked.replacedExecId() + (fill.qty() == 0 ? " busted" : " corrected to " + spreads)
                + progress();
    }

    private @Nullable String ofChild(Fact.OfChild fact) {
        if (fact instanceof Fact.ChildSent sent) {
            return "sent: " + sent.qty() + " at " + price((double) sent.priceTicks()) + ", "
                    + Wording.of(sent.purpose());
        } else if (fact instanceof Fact.ChildChangeSent change) {
            return change.qty() == 0 ? "is being cancelled" : "is being cut to " + change.qty();
        } else if (fact instanceof Fact.FillBooked booked) {
            filledQty += booked.fill().qty();
            return "traded " + booked.fill().qty() + " at "
                    + booked.fill().price().toPlainString() + progress();
        } else if (fact instanceof Fact.FillCorrected corrected) {
            filledQty += corrected.qtyChange();
            return "had " + corrected.venueExecRefId()
                    + (corrected.qty() == 0
                            ? " busted"
                            : " corrected to " + corrected.qty() + " at "
                                    + corrected.price().toPlainString())
                    + progress();
        } else if (fact instanceof Fact.ChildClosed closed && closed.outcome() != Outcome.FILLED) {
            return Wording.of(closed.outcome()) + (closed.text().isEmpty() ? "" : ": " + closed.text());
        }
        return null;
    }

    private String describe(Terms terms) {
        Long limitTicks = terms.limitTicks();
        return Wording.of(order.side()) + " " + terms.qty() + " "
                + order.contract().symbol()
                + (limitTicks == null ? "" : " limit " + price(limitTicks.doubleValue()))
                + " by " + Nanos.toInstant(terms.endNanos() - terms.endNanos() % Nanos.SECOND)
                + terms.params().given().entrySet().stream()
                        .map(given -> ", " + given.getKey().fixName() + "=" + given.getValue())
                        .collect(Collectors.joining());
    }

    private static String tenths(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).setScale(1, RoundingMode.HALF_UP).toPlainString()
                : Double.toString(value);
    }

    private String progress() {
        return ": " + filledQty + " of " + qty + " done";
    }

    private String price(double ticks) {
        return order.contract().tickSize().fractionalPrice(ticks).toPlainString();
    }
}
