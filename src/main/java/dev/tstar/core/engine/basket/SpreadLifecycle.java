package dev.tstar.core.engine.basket;

import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.client.SpreadTerms;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.parent.ParentLifecycle;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Passes a legged spread's amendment or end on to its legs, finishes it after them, and alerts when a leg is hanging. */
final class SpreadLifecycle extends TimerQueue.Task {
    /** How long a spread that is ending may go on hedging what it has started. */
    static final long LAST_HEDGE_NANOS = 2 * Nanos.SECOND;

    private static final long HANGING_NANOS = 5 * Nanos.SECOND;

    private final EngineContext context;
    private final ClientReports reports;
    private final ParentLifecycle lifecycle;
    private final Basket basket;
    private final Parent spread;
    private final WorkingBasket working;
    private long endLegsNanos = Nanos.NEVER;
    private long hangingNanos = Nanos.NEVER;
    private long wholeSpreads;
    private boolean alerted;

    SpreadLifecycle(
            EngineContext context,
            ClientReports reports,
            ParentLifecycle lifecycle,
            Basket basket,
            WorkingBasket working) {
        this.context = context;
        this.reports = reports;
        this.lifecycle = lifecycle;
        this.basket = basket;
        this.working = working;
        spread = Objects.requireNonNull(basket.spread());
    }

    static boolean isHedged(Basket basket) {
        return basket.wholeSpreads() == basket.startedSpreads();
    }

    static void alertHanging(EngineContext context, Basket basket, List<String> causes) {
        long whole = basket.wholeSpreads();
        String unhedged = basket.legs().stream()
                .filter(leg -> leg.filledQty() > whole * basket.ratio(leg))
                .map(leg -> "%s %d %s"
                        .formatted(
                                leg.side().sign() > 0 ? "bought" : "sold",
                                leg.filledQty() - whole * basket.ratio(leg),
                                leg.symbol()))
                .collect(Collectors.joining(" and "));
        context.alert(
                Alert.LEG_HANGING,
                basket.spread(),
                "beyond " + whole + " whole spreads it has " + unhedged + ", with no hedge"
                        + (causes.isEmpty() ? "" : ": " + String.join(", and ", causes)));
    }

    @Override
    protected void run() {
        if (!spread.isLive()) {
            return;
        }
        Parent.Request request = spread.request();
        if (request == null || !request.isCancel()) {
            endIfALegHasEnded();
        }
        Terms amendment = spread.pendingTerms();
        working.stopOpening(spread.isChanging() || spread.ending() != null);
        if (spread.ending() != null || (request != null && request.isCancel())) {
            endLegs();
        } else if (amendment != null && isQuiet()) {
            amend(amendment);
        }
        boolean over = haveAllLegsEnded();
        watchHedges(over);
        if (over) {
            lifecycle.finishIfOver(spread);
        }
    }

    /** A leg that ended for want of its last few lots lets the others finish their hedges first. */
    private void endIfALegHasEnded() {
        for (Parent leg : basket.legs()) {
            Fact.ParentFinished end = leg.finished();
            if (end != null
                    && leg.filledQty() < leg.terms().qty()
                    && (haveAllLegsEnded() || !working.lacksLessThanItsMinimum(leg))) {
                context.end(
                        spread,
                        end.outcome() == Outcome.FILLED ? Outcome.CANCELED : end.outcome(),
                        "The leg in " + leg.symbol() + " ended: "
                                + (end.text().isEmpty() ? "it has less than its quantity" : end.text()));
            }
        }
    }

    private void endLegs() {
        endLegsNanos = Math.min(endLegsNanos, context.now() + LAST_HEDGE_NANOS);
        if ((isQuiet() && isHedged(basket)) || context.now() >= endLegsNanos) {
            basket.legs().forEach(leg -> context.end(leg, Outcome.CANCELED, "Its spread has ended"));
        } else {
            context.timers().add(this, endLegsNanos);
        }
    }

    /** The new quantity is raised to cover the spreads that are started. */
    private void amend(Terms asked) {
        Terms terms = asked.withQty(Math.max(asked.qty(), basket.startedSpreads()));
        if (terms.qty() > spread.terms().qty() && !basket.legs().stream().allMatch(Parent::isLive)) {
            String why = "a leg has already filled";
            Parent.Request request = spread.request();
            if (request == null) {
                context.record(
                        new Fact.RequestDropped(context.now(), spread.id(), new Denial(Denial.Code.TOO_LATE, why)));
            } else {
                reports.dropRequest(spread, request, why);
            }
            return;
        }
        basket.legs().stream()
                .filter(Parent::isLive)
                .forEach(leg -> context.record(new Fact.ParentAmended(
                        context.now(), leg.id(), leg.clOrdId(), SpreadTerms.ofLeg(terms, basket.ratio(leg)))));
        lifecycle.confirm(spread, terms);
    }

    /** A leg is hanging when no spread has been completed for a while, or when the order ends unhedged. */
    private void watchHedges(boolean over) {
        if (isHedged(basket) || basket.wholeSpreads() > wholeSpreads) {
            hangingNanos = Nanos.NEVER;
            alerted = false;
        }
        wholeSpreads = basket.wholeSpreads();
        if (isHedged(basket)) {
            return;
        }
        hangingNanos = Math.min(hangingNanos, context.now() + HANGING_NANOS);
        if (over || (!alerted && context.now() >= hangingNanos)) {
            alerted = true;
            alertHanging(context, basket, working.describeRemainders());
        } else if (!alerted) {
            context.timers().add(this, hangingNanos);
        }
    }

    private boolean haveAllLegsEnded() {
        return basket.legs().stream().noneMatch(Parent::isLive);
    }

    private boolean isQuiet() {
        return basket.legs().stream().allMatch(leg -> leg.unsettledChildren().isEmpty());
    }
}
