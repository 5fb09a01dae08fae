package dev.tstar.core.algo;

import dev.tstar.core.algo.schedule.VwapSchedule;
import dev.tstar.core.order.Parent;
import dev.tstar.core.params.Algo;
import java.util.function.LongSupplier;

/** What a parent's schedule and limits ask of its placement. The answers follow each child that is sent. */
public final class Workload {
    private final Parent parent;
    private final Market market;
    private final Participation participation;
    private final ExecutionPlan plan;
    private final MeasuredConditions conditions;
    private final LongSupplier levelQty;

    Workload(
            Parent parent,
            Market market,
            Participation participation,
            ExecutionPlan plan,
            MeasuredConditions conditions,
            LongSupplier levelQty) {
        this.parent = parent;
        this.market = market;
        this.participation = participation;
        this.plan = plan;
        this.conditions = conditions;
        this.levelQty = levelQty;
    }

    /** What is left beyond the target, open children included. Negative when the parent is ahead. */
    public long dueQty() {
        return parent.leavesQty() - Math.min(plan.target().leftQty(), leftWhenLevel());
    }

    /** {@link #dueQty} before the schedule is rounded to lots. */
    public double unroundedDueQty() {
        return parent.leavesQty() - Math.min(plan.target().unroundedLeftQty(), (double) leftWhenLevel());
    }

    /** What new children may be sent for, within the order and its participation cap. */
    public long roomQty() {
        long qty = Math.min(parent.freeQty(), allowedQty() - parent.reservedQty());
        return qty < market.instrument().minQty() ? 0 : qty;
    }

    /** What may still fill, within the order and its participation cap. */
    public long allowedQty() {
        return Math.min(parent.leavesQty(), participation.allowedQty() - parent.filledQty());
    }

    /** Whether the horizon has run out, so that everything is due. */
    public boolean isLate() {
        return plan.target().leftQty() == 0;
    }

    /** What the schedule trades in all. That is less than the order if it started afresh, as after an amendment. */
    public long scheduleQty() {
        return plan.qty();
    }

    public double horizonSeconds() {
        return plan.target().horizonSeconds();
    }

    /** What the schedule trades in this time, at its average pace. */
    public double qtyIn(double seconds) {
        return scheduleQty() * seconds / horizonSeconds();
    }

    /** How early or late its lots may be: the usual time, or for a VWAP as long as the premium pays for waiting. */
    public double leewaySeconds(double usualSeconds) {
        if (plan.algo() != Algo.VWAP) {
            return usualSeconds;
        }
        long qty = Math.max(market.instrument().lotSize(), scheduleQty());
        double seconds = horizonSeconds();
        double horizonSeconds = conditions.horizonSeconds(VwapSchedule.childQty(qty, seconds), seconds);
        return VwapSchedule.leewaySeconds(horizonSeconds, seconds);
    }

    /**
     * Whether an early fill removes risk and misses no benchmark, as for an order that is judged against its arrival price.
     * A leg's early fill only leaves its basket less well hedged.
     */
    public boolean gainsByFillingEarly() {
        return parent.basket() == null
                && (plan.algo() == Algo.ARRIVAL || plan.algo() == Algo.AC || plan.algo() == Algo.AC_PIECEWISE);
    }

    /** The worst price that a sweep of the whole order would reach. No child that is due goes beyond it. */
    public long deepestTicks() {
        return conditions.sweep().deepestTicks();
    }

    /** What a leg has left once it is level with another that cannot trade. */
    private long leftWhenLevel() {
        return parent.terms().qty() - levelQty.getAsLong();
    }

    @SuppressWarnings("ReferenceEquality") // A changed plan is a new object.
    boolean isOf(ExecutionPlan other) {
        return plan == other;
    }
}
