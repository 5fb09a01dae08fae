package dev.tstar.core.engine.basket;

import dev.tstar.core.algo.JointConditions;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.engine.parent.WorkingParent;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Works a complete basket: measures its legs together, says how far each may go, and then lets each decide. */
final class WorkingBasket extends TimerQueue.Task {
    /** Keeps 0.1 of 30 from rounding down to 2. */
    private static final double ROUNDING_SLACK = 1e-9;

    private final EngineContext context;
    private final WorkingOrders orders;
    private final List<Leg> legs = new ArrayList<>();
    private final JointConditions conditions;
    private final @Nullable SpreadRules spread;
    private final double maxLegging;

    /** The leg that is dearest to cross for. In a legged spread it starts each spread, and the others hedge. */
    private @Nullable Leg lead;

    WorkingBasket(EngineContext context, WorkingOrders orders, Basket basket) {
        this.context = context;
        this.orders = orders;
        for (Parent parent : basket.legs()) {
            Listing listing = orders.listing(parent.symbol());
            if (listing != null) {
                legs.add(new Leg(this, parent, listing, basket.spread() == null ? 1 : basket.ratio(parent)));
            }
        }
        conditions = new JointConditions(legs.stream().map(leg -> leg.market).toList(), basket.spread());
        spread = basket.spread() == null ? null : new SpreadRules(context, basket, legs);
        maxLegging = basket.legs().get(0).terms().params().number(Parameter.MAX_LEGGING);
        for (Leg leg : legs) {
            WorkingParent working = orders.working(leg.parent.id());
            if (working != null) {
                working.join(leg, conditions);
            }
        }
    }

    void wake() {
        context.timers().add(this, context.now());
    }

    void onAmended() {
        conditions.onAmended();
    }

    /** From here on a spread only completes what it has started. */
    void stopOpening(boolean stop) {
        if (spread != null) {
            spread.stopOpening(stop);
        }
    }

    boolean isMeasured() {
        return lead != null;
    }

    @Override
    protected void run() {
        setBounds();
        stepLegs();
        if (spread != null) {
            spread.recordArrival();
        }
    }

    /** Measures the legs, and says how far each may go now. */
    void setBounds() {
        boolean wasMeasured = isMeasured();
        measure();
        if (isMeasured() && !wasMeasured) {
            // Every leg arrives before any trades, since its first price may show that it is over a limit.
            legs.forEach(leg -> leg.stopped = true);
            stepLegs();
        }
        if (spread != null && lead != null) {
            spread.carryRemainders(lead);
        }
        Leg blocked = slowestBlocked();
        keepInStep(blocked);
        if (spread != null && lead != null) {
            spread.apply(lead, blocked);
        }
    }

    @Override
    protected boolean followsTicks() {
        return true;
    }

    /** Why the basket as a whole is not trading; null if it is. */
    @Nullable
    String describeWait() {
        Leg blocked = slowestBlocked();
        if (blocked != null) {
            return "it waits for the leg in " + blocked.parent.symbol() + ", as " + whyNotTrading(blocked);
        }
        return spread == null || lead == null ? null : spread.describeWait(lead);
    }

    /** Whether all that a leg has not filled is less than its venue's minimum. */
    boolean lacksLessThanItsMinimum(Parent parent) {
        long unfilledQty = parent.terms().qty() - parent.filledQty();
        return legs.stream().anyMatch(leg -> leg.parent.equals(parent) && unfilledQty < leg.minQty());
    }

    /** A clause for each leg of a spread that owes less than it can send. */
    List<String> describeRemainders() {
        return spread == null ? List.of() : spread.describeRemainders();
    }

    @Nullable
    String whyNotTrading(Leg leg) {
        Fact.ParentFinished end = leg.parent.finished();
        if (end != null) {
            return "it is " + end.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
        WorkingParent working = orders.working(leg.parent.id());
        return working == null || !leg.parent.mayTradeAgain() ? "it is ending" : working.whyNotTrading();
    }

    private void stepLegs() {
        for (int i = 0; i < legs.size(); i++) {
            WorkingParent working = orders.working(legs.get(i).parent.id());
            if (working != null) {
                working.step();
            }
        }
    }

    private void measure() {
        if (lead == null && !mayStart()) {
            return;
        }
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            WorkingParent working = orders.working(leg.parent.id());
            if (leg.listing.fault() == null) {
                leg.market.measure(context.now(), working == null ? Long.MAX_VALUE : working.collarTicks());
            }
        }
        conditions.sum(context.now());
        if (lead == null) {
            lead = legs.stream()
                    .max(Comparator.<Leg>comparingDouble(leg -> leg.market.sweepCost())
                            .thenComparing(leg -> leg.parent.symbol()))
                    .orElse(null);
        }
    }

    private boolean mayStart() {
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            if (leg.parent.isLive()
                    && (context.now() < leg.parent.terms().startNanos() || leg.listing.fault() != null)) {
                return false;
            }
        }
        return true;
    }

    /** Among the legs that have more to fill and cannot trade, the one that is furthest behind. */
    private @Nullable Leg slowestBlocked() {
        Leg slowest = null;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            WorkingParent working = orders.working(leg.parent.id());
            boolean blocked = leg.share() < 1 && (working == null || !working.canTrade());
            if (blocked && (slowest == null || leg.share() < slowest.share())) {
                slowest = leg;
            }
        }
        return slowest;
    }

    /**
     * No leg may be more than its leeway ahead of the slowest other. Within that each keeps to the schedule, since chasing
     * another leg's early fills costs more than the risk it removes. With a blocked leg, the others draw level and stop.
     */
    private void keepInStep(@Nullable Leg blocked) {
        Leg slowest = slowestBut(null);
        Leg secondSlowest = slowestBut(slowest);
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            Leg other = leg.equals(slowest) ? secondSlowest : slowest;
            long qty = leg.parent.terms().qty();
            leg.waitsFor = other;
            leg.capQty =
                    other == null ? qty : (long) (other.share() * qty + leg.leewayQty(maxLegging) + ROUNDING_SLACK);
            leg.sendUpToQty = lead == null ? 0 : qty;
            leg.levelQty = 0;
            leg.stopped = lead == null;
            if (blocked != null && !blocked.equals(leg)) {
                leg.waitsFor = blocked;
                leg.sendUpToQty = lead == null ? 0 : Math.round(blocked.share() * qty);
                leg.levelQty = leg.sendUpToQty;
                leg.stopped = leg.parent.filledQty() >= leg.sendUpToQty;
            }
        }
    }

    private @Nullable Leg slowestBut(@Nullable Leg leftOut) {
        Leg slowest = null;
        for (int i = 0; i < legs.size(); i++) {
            Leg leg = legs.get(i);
            if (!leg.equals(leftOut) && (slowest == null || leg.share() < slowest.share())) {
                slowest = leg;
            }
        }
        return slowest;
    }
}
