package dev.tstar.core.algo;

import dev.tstar.core.algo.placement.Maker;
import dev.tstar.core.algo.placement.PlacementRules;
import dev.tstar.core.algo.placement.SharedSide;
import dev.tstar.core.algo.placement.Taker;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Algo;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works one parent: keeps its target from the schedule, and has its {@link PlacementRules} price and send the children.
 *
 * <p>{@link #arrive}, {@link #decide} and {@link #closeOut} need a trusted book and a parent that has started.
 */
public final class Trader {
    private final Parent parent;
    private final Market market;
    private final Participation participation;
    private final Taker taker;
    private final Maker maker;
    private final PlacementRules placement;
    private MeasuredConditions conditions;
    private @Nullable ExecutionPlan plan;
    private @Nullable Workload workload;
    private long placementWakeNanos = Nanos.NEVER;
    private @Nullable JointConditions joint;
    private long levelQty;
    private TradingWindow window;
    private long windowFromNanos;
    private boolean interrupted = true;
    private long collarTicks = Long.MAX_VALUE;
    private long measuredNanos;
    private long volumeAtArrival;
    private double valueAtArrivalTicks;

    Trader(Parent parent, Market market) {
        this.parent = parent;
        this.market = market;
        windowFromNanos = parent.terms().startNanos();
        window = TradingWindow.from(windowFromNanos, market.instrument().calendar());
        conditions = new MeasuredConditions(market, parent);
        participation = new Participation(market);
        taker = new Taker(parent, market);
        maker = new Maker(parent, market);
        placement = PlacementRules.of(parent, market, maker, taker);
        startVwap();
    }

    /** Sets how far through the far touch a child may be priced. Depth beyond that does not count. */
    public void setCollarTicks(long ticks) {
        collarTicks = ticks;
    }

    /** Takes the benchmarks of a parent that has none yet. */
    public Arrival arrive(long nowNanos) {
        startVwap();
        ExecutionPlan current = measure(nowNanos);
        Sweep sweep = conditions.sweep();
        return new Arrival(
                conditions.midTicks(),
                sweep.averageTicks(),
                sweep.isExtrapolated(),
                current.target().horizonSeconds());
    }

    /** Call between start and end: on each change of the book or of a child, and at {@link #nextWakeNanos}. */
    public void decide(long nowNanos, ChildActions actions) {
        ExecutionPlan current = measure(nowNanos);
        taker.onDecision(nowNanos);
        maker.onDecision(nowNanos);
        Workload work = workload(current);
        placementWakeNanos = Nanos.NEVER;
        if (!current.mayRest()) {
            maker.cancelAll(actions);
        }
        Long iWouldTicks = current.terms().iWouldTicks();
        if (iWouldTicks != null && taker.canReach(iWouldTicks) && taker.canCross()) {
            taker.take(nowNanos, actions, Purpose.I_WOULD, offScheduleRoomQty(current), iWouldTicks);
            if (offScheduleRoomQty(current) <= 0) {
                // What rests is all that is left to take it with.
                maker.cancelAll(actions);
            }
        } else if (current.mayRest()) {
            placementWakeNanos = placement.place(nowNanos, work, actions);
            return;
        }
        if (current.algo() != Algo.SWEEP) {
            taker.takeDue(nowNanos, work, actions);
        } else if (!taker.isInFlight()) {
            long qty = Math.min(work.dueQty() - parent.reservedQty(), work.roomQty());
            taker.take(nowNanos, actions, Purpose.DUE, qty, work.deepestTicks());
        }
    }

    /** Call from the end time, whenever no child is open. If it sends nothing, there is no more to be had. */
    public void closeOut(long nowNanos, ChildActions actions) {
        ExecutionPlan current = measure(nowNanos);
        maker.onDecision(nowNanos);
        taker.close(nowNanos, actions, offScheduleRoomQty(current));
    }

    /** Makes it a leg, whose schedule follows the basket's premium and σ in place of its own. Call it before it decides. */
    public void join(JointConditions basket) {
        joint = basket;
        conditions = basket.conditionsOf(parent);
    }

    /**
     * Sets what a leg's basket asks of it.
     *
     * @param qty what is due whatever the schedule says, since another leg has got that far
     * @param boundTicks the most aggressive price that a net limit leaves it
     */
    public void keepInStep(long qty, long boundTicks) {
        levelQty = qty;
        taker.setNetBoundTicks(boundTicks);
    }

    /** Crosses for a hedge at once, as deep as the collar allows. Call it in place of {@link #decide}. */
    public void hedge(long nowNanos, ChildActions actions, long qty) {
        measure(nowNanos);
        placementWakeNanos = Nanos.NEVER;
        taker.onDecision(nowNanos);
        maker.onDecision(nowNanos);
        maker.cancelAll(actions);
        if (!taker.isInFlight()) {
            taker.take(nowNanos, actions, Purpose.HEDGE, qty - parent.reservedQty(), actions.boundTicks());
        }
    }

    /** Later than the last decision, or {@link Nanos#NEVER}. */
    public long nextWakeNanos() {
        if (plan == null || interrupted) {
            return Nanos.NEVER;
        }
        long nanos = Math.min(
                window.toRealTime(plan.target().nextStepNanos(window.toTradingTime(measuredNanos))),
                Math.min(placementWakeNanos, Math.min(taker.wakeNanos(), maker.wakeNanos())));
        return nanos > measuredNanos ? nanos : Nanos.NEVER;
    }

    /** What the model saw in the last call that needed a book, or in the one under way. */
    public ModelSnapshot reading() {
        ExecutionPlan current = Objects.requireNonNull(plan, "no book has been read yet");
        return new ModelSnapshot(
                conditions.midTicks(),
                conditions.premiumTicks(),
                conditions.sigmaTicks(),
                current.target().horizonSeconds(),
                current.target().leftQty());
    }

    /** When the parent may trade. An amendment that moves its start may move it to another trade date. */
    public TradingWindow window() {
        if (windowFromNanos != parent.terms().startNanos()) {
            windowFromNanos = parent.terms().startNanos();
            window = TradingWindow.from(windowFromNanos, market.instrument().calendar());
        }
        return window;
    }

    /** The parent cannot trade for now. What falls due meanwhile is caught up without a burst. */
    public void interrupt() {
        interrupted = true;
        maker.forget();
    }

    /** Call for each fill, so that other parents stop leaving those lots out of the book at once. */
    public void filled(long nowNanos, Child child) {
        if (child.isPassive() && !interrupted) {
            maker.onDecision(nowNanos);
        }
    }

    public Marks marks(boolean bookTrusted) {
        long volume = market.trades().volume() - volumeAtArrival;
        Double vwapTicks = parent.arrival() == null || volume == 0
                ? null
                : (market.trades().valueTicks() - valueAtArrivalTicks) / volume;
        if (!bookTrusted) {
            return new Marks(null, null, vwapTicks);
        }
        long unfilledQty = parent.terms().qty() - parent.filledQty();
        SharedSide far = market.side(parent.side().opposite());
        Double sweepTicks = unfilledQty <= 0
                ? null
                : new Sweep(parent.side(), far.ladder(), far.own())
                        .measure(unfilledQty, market.reachTicks(parent.side(), collarTicks))
                        .averageTicks();
        return new Marks(market.book().midTicks(), sweepTicks, vwapTicks);
    }

    @SuppressWarnings("ReferenceEquality") // Every amendment brings a new Terms, and identity is cheap to test.
    private ExecutionPlan measure(long nowNanos) {
        long tradingNanos = window().toTradingTime(nowNanos);
        long outageNanos = interrupted ? tradingNanos - window.toTradingTime(measuredNanos) : 0;
        if (plan == null) {
            plan = ExecutionPlan.first(parent, market, participation, window, nowNanos);
            outageNanos = tradingNanos - parent.terms().startNanos();
        } else if (plan.terms() != parent.terms() && plan.hasScheduleOf(parent.terms())) {
            // Starting afresh would stall an order whose limit is moved more often than its lots fall due.
            plan = plan.with(parent.terms());
            outageNanos = plan.target().takeBackOverdue(parent.freeQty()) ? Nanos.NEVER : outageNanos;
        } else if (plan.terms() != parent.terms()) {
            plan = ExecutionPlan.amended(parent, market, participation, window, nowNanos);
            outageNanos = Nanos.NEVER;
        }
        if (interrupted) {
            participation.skipVolume();
        }
        participation.countVolume();
        // A basket has usually just measured its leg.
        if (joint == null || !conditions.wasMeasuredAt(nowNanos)) {
            conditions.measure(nowNanos, collarTicks);
        }
        plan.target().update(tradingNanos, joint == null ? conditions : joint, outageNanos, parent.leavesQty());
        interrupted = false;
        measuredNanos = nowNanos;
        return plan;
    }

    private Workload workload(ExecutionPlan current) {
        if (workload == null || !workload.isOf(current)) {
            workload = new Workload(parent, market, participation, current, conditions, () -> levelQty);
        }
        return workload;
    }

    /** For percent of volume the rate is the schedule, not a cap, so an I-would price and the end time override it. */
    private long offScheduleRoomQty(ExecutionPlan current) {
        return current.algo() == Algo.POV ? parent.freeQty() : workload(current).roomQty();
    }

    private void startVwap() {
        volumeAtArrival = market.trades().volume();
        valueAtArrivalTicks = market.trades().valueTicks();
    }
}
