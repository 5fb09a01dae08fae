package dev.tstar.core.engine.basket;

import dev.tstar.core.algo.Sweep;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.parent.WorkingParent;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a legged spread's legs trade. Only the lead leg starts new spreads, at a price that keeps the net limit once the
 * others have crossed. Every leg then crosses at once for its part of those, bound by its collar alone.
 */
final class SpreadRules {
    private static final double ROUNDING_SLACK = 1e-7;

    /** The legs all stop at one deadline after the end time, so the last spread must start early enough to be hedged. */
    private static final long OPENING_AFTER_END_NANOS = WorkingParent.CLOSING_NANOS - SpreadLifecycle.LAST_HEDGE_NANOS;

    private final EngineContext context;
    private final Basket basket;
    private final Parent spread;
    private final List<Leg> legs;
    private final double tick;
    private boolean openingStopped;

    // The net limit in force, and what had filled before it was set.
    private @Nullable Long limitTicks;
    private long earlierQty;
    private double earlierValue;

    // The spread's filled value, and the same as a double. Converting a long decimal goes by way of text.
    private BigDecimal convertedValue = BigDecimal.ZERO;
    private double filledValue;

    SpreadRules(EngineContext context, Basket basket, List<Leg> legs) {
        this.context = context;
        this.basket = basket;
        this.legs = legs;
        spread = Objects.requireNonNull(basket.spread());
        tick = tick(spread);
        limitTicks = spread.accepted().terms().limitTicks();
    }

    void stopOpening(boolean stop) {
        openingStopped = stop;
    }

    /**
     * A remainder below a leg's minimum waits for the next spread. Rounding it up would start a spread outside the
     * schedule and the net limit. The lead leg's own child may go on resting for it.
     */
    void carryRemainders(Leg lead) {
        long started = basket.startedSpreads();
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            long owedQty = leg.owedQty(started);
            boolean hedgeIsOut = !leg.equals(lead) && leg.parent.reservedQty() > 0;
            leg.carriedQty = owedQty < leg.minQty() && !hedgeIsOut ? owedQty : 0;
        }
    }

    List<String> describeRemainders() {
        long started = basket.startedSpreads();
        return legs.stream()
                .filter(leg -> leg.owedQty(started) > 0 && leg.owedQty(started) < leg.minQty())
                .map(leg -> "the %d owed in %s is below the venue's minimum of %d"
                        .formatted(leg.owedQty(started), leg.parent.symbol(), leg.minQty()))
                .toList();
    }

    /** Narrows what the basket allows each leg. */
    void apply(Leg lead, @Nullable Leg blocked) {
        if (!Objects.equals(limitTicks, spread.terms().limitTicks())) {
            limitTicks = spread.terms().limitTicks();
            earlierQty = spread.filledQty();
            earlierValue = filledValue();
        }
        long started = basket.startedSpreads();
        boolean opens = !openingStopped && context.now() < spread.terms().endNanos() + OPENING_AFTER_END_NANOS;
        boolean hedged = true;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            leg.sendUpToQty = Math.min(leg.parent.terms().qty(), started * leg.ratio);
            leg.hedgeQty = leg.owedQty(started) - leg.carriedQty;
            leg.hedgesOnly = !leg.equals(lead);
            leg.stopped = leg.hedgeQty == 0 && (!opens || (blocked != null && !blocked.equals(leg)));
            leg.unbind();
            hedged &= leg.hedgeQty == 0;
        }
        // A leg that has filled blocks nothing, and its book may be void. It means that every spread is started.
        if (lead.hedgeQty == 0
                && !lead.stopped
                && blocked == null
                && started < spread.terms().qty()) {
            allowOpening(lead, started, hedged);
        }
    }

    /** The spread's arrival price is the net of its legs'. */
    void recordArrival() {
        if (spread.arrival() != null || !spread.isLive()) {
            return;
        }
        double price = 0;
        double sweepPrice = 0;
        double horizonSeconds = 0;
        boolean extrapolated = false;
        for (int i = 0; i < basket.legs().size(); i++) {
            Parent leg = basket.legs().get(i);
            Arrival arrival = leg.arrival();
            if (arrival == null) {
                return;
            }
            double weight = (leg.side() == spread.side() ? 1 : -1) * basket.ratio(leg) * tick(leg) / tick;
            price += weight * arrival.priceTicks();
            sweepPrice += weight * arrival.sweepTicks();
            extrapolated |= arrival.extrapolated();
            horizonSeconds = arrival.horizonSeconds();
        }
        context.record(new Fact.ParentArrived(
                context.now(), spread.id(), new Arrival(price, sweepPrice, extrapolated, horizonSeconds)));
    }

    @Nullable
    String describeWait(Leg lead) {
        for (Leg leg : legs) {
            if (leg.hedgeQty > 0) {
                return "it is hedging " + leg.hedgeQty + " in " + leg.parent.symbol();
            }
        }
        Ladder near = lead.listing.market().book().side(lead.parent.side());
        return !near.isEmpty() && lead.parent.side().ticksThrough(near.priceTicks(0), lead.boundTicks) > 0
                ? "the market is beyond its net limit"
                : null;
    }

    /** The lead leg starts no more spreads than the others' far touches could hedge, but always one. */
    private void allowOpening(Leg lead, long started, boolean hedged) {
        long ratio = lead.ratio;
        long spreads = spread.terms().qty() - started;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            Ladder far = leg.listing.market().book().side(leg.parent.side().opposite());
            if (leg.hedgesOnly) {
                long spareQty = far.isEmpty() ? 0 : far.size(0) - leg.carriedQty;
                spreads = Math.min(spreads, Math.max(1, spareQty / leg.ratio));
            }
        }
        double hedgeCost = hedgeCost(Math.max(spreads, (lead.parent.reservedQty() + ratio - 1) / ratio));
        if (Double.isNaN(hedgeCost)) {
            lead.capQty = lead.parent.filledQty();
            return;
        }
        if (hedged) {
            lead.sendUpToQty = (started + spreads) * ratio;
        }
        if (limitTicks != null) {
            double leadTicks = (budget(limitTicks) - hedgeCost) / (ratio * lead.tick);
            bindWholeSpreads(lead, started, leadTicks);
        }
    }

    /**
     * A lot that starts a spread commits the leg to cross for the rest of its ratio. So it crosses only if all of that shows
     * within the bound, and otherwise rests only at a price that leaves enough to pay for the rest.
     *
     * @param budgetTicks the most that a lot may cost on average; negative for a leg that is sold
     */
    private void bindWholeSpreads(Leg lead, long started, double budgetTicks) {
        Side side = lead.parent.side();
        lead.boundTicks = boundTicks(side, budgetTicks);
        Ladder far = lead.listing.market().book().side(side.opposite());
        long shownQty = -lead.carriedQty;
        for (int level = 0;
                level < far.depth() && side.ticksThrough(far.priceTicks(level), lead.boundTicks) <= 0;
                level++) {
            shownQty += far.size(level);
        }
        long ratio = lead.ratio;
        if (shownQty >= ratio) {
            lead.sendUpToQty = Math.min(lead.sendUpToQty, (started + shownQty / ratio) * ratio);
        } else if (ratio > 1) {
            Sweep rest = lead.sweep.measure(ratio - 1);
            double firstLotTicks = ratio * budgetTicks - (ratio - 1) * side.sign() * rest.averageTicks();
            lead.boundTicks = side.tighter(boundTicks(side, firstLotTicks), far.priceTicks(0) - side.sign());
            lead.capQty = rest.isExtrapolated() ? lead.parent.filledQty() : lead.capQty;
        }
    }

    private static long boundTicks(Side side, double costTicks) {
        return side.sign() * (long) Math.floor(costTicks + ROUNDING_SLACK);
    }

    /** What the other legs would pay for each of that many spreads, less what they would get. NaN if a book is too thin. */
    private double hedgeCost(long spreads) {
        double cost = 0;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            if (leg.hedgesOnly) {
                Sweep sweep = leg.sweep.measure(Math.max(1, spreads * leg.ratio + leg.hedgeQty + leg.carriedQty));
                cost += sweep.isExtrapolated()
                        ? Double.NaN
                        : leg.parent.side().sign() * leg.ratio * sweep.averageTicks() * leg.tick;
            }
        }
        return cost;
    }

    /** The most that the next spread may cost. What chased hedges paid beyond this limit is won back over the rest. */
    private double budget(long netTicks) {
        double limit = spread.side().sign() * netTicks * tick;
        double value = filledValue() - earlierValue;
        double overpaid = spread.side().sign() * value - (spread.filledQty() - earlierQty) * limit;
        return limit - Math.max(0, overpaid) / Math.max(1, spread.leavesQty());
    }

    private double filledValue() {
        if (convertedValue.compareTo(spread.filledValue()) != 0) {
            convertedValue = spread.filledValue();
            filledValue = convertedValue.doubleValue();
        }
        return filledValue;
    }

    private static double tick(Parent parent) {
        return parent.contract().tickSize().value().doubleValue();
    }
}
