package dev.tstar.core.algo;

import dev.tstar.core.algo.schedule.AlmgrenChrissSchedule;
import dev.tstar.core.algo.schedule.HorizonSchedule;
import dev.tstar.core.algo.schedule.PovSchedule;
import dev.tstar.core.algo.schedule.Schedule;
import dev.tstar.core.algo.schedule.Target;
import dev.tstar.core.algo.schedule.TwapSchedule;
import dev.tstar.core.algo.schedule.VwapSchedule;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;

/**
 * What one set of a parent's terms asks for, parsed once. An amendment brings a new one. Its target runs in trading time.
 *
 * @param qty what the schedule spreads over its horizon: the order, or what was left when the schedule started afresh
 */
record ExecutionPlan(Terms terms, Algo algo, boolean mayRest, long qty, Target target) {
    private static final int AC_PIECES = 10;
    private static final Set<Parameter> SCHEDULING = Set.of(
            Parameter.TARGET_STRATEGY,
            Parameter.PARTICIPATION_RATE,
            Parameter.GAMMA,
            Parameter.DRIFT,
            Parameter.SLIPPAGE,
            Parameter.PRICE_RESPONSE,
            Parameter.VOLATILITY);

    /** The plan of a new parent, or of a restored one, whose target carries on from the journal. */
    static ExecutionPlan first(
            Parent parent, Market market, Participation participation, TradingWindow window, long nowNanos) {
        Terms terms = parent.terms();
        ModelSnapshot last = parent.reading();
        long leftQty = last == null ? parent.leavesQty() : last.targetLeftQty();
        if (terms.params().algo() == Algo.VWAP) {
            // The volume before now went unseen, so what is not yet due is spread over the volume to come.
            long qty = Math.min(leftQty, parent.leavesQty());
            return of(parent, market, participation, window, nowNanos, qty, qty);
        }
        return of(parent, market, participation, window, terms.startNanos(), terms.qty(), leftQty);
    }

    /** The clock-driven schedules start afresh with what is left. The horizon keeps its arrival price and its clock. */
    static ExecutionPlan amended(
            Parent parent, Market market, Participation participation, TradingWindow window, long nowNanos) {
        return of(parent, market, participation, window, nowNanos, parent.leavesQty(), parent.leavesQty());
    }

    /** Whether the new terms change only how children are placed, so that the schedule can go on undisturbed. */
    boolean hasScheduleOf(Terms next) {
        return next.qty() == terms.qty()
                && next.startNanos() == terms.startNanos()
                && next.endNanos() == terms.endNanos()
                && SCHEDULING.stream()
                        .allMatch(each -> Objects.equals(
                                next.params().given().get(each),
                                terms.params().given().get(each)));
    }

    ExecutionPlan with(Terms next) {
        return new ExecutionPlan(next, algo, mayRest(next.params()), qty, target);
    }

    private static boolean mayRest(AlgoParams params) {
        return params.mayRest() && params.algo() != Algo.SWEEP;
    }

    private static ExecutionPlan of(
            Parent parent,
            Market market,
            Participation participation,
            TradingWindow window,
            long realFromNanos,
            long fromQty,
            long leftQty) {
        Terms terms = parent.terms();
        AlgoParams params = terms.params();
        Instrument instrument = market.instrument();
        Terms timed = terms.inTradingTime(window);
        long fromNanos = window.toTradingTime(realFromNanos);
        long endNanos = timed.endNanos();
        participation.setRate(
                params.decimal(Parameter.PARTICIPATION_RATE)
                        .map(BigDecimal::doubleValue)
                        .orElse(0.0),
                parent.filledQty());
        Schedule schedule = switch (params.algo()) {
            case ARRIVAL -> new HorizonSchedule(timed);
            case TWAP -> new TwapSchedule(fromNanos, endNanos, fromQty);
            case VWAP -> new VwapSchedule(market, window, fromNanos, endNanos, fromQty);
            case SWEEP -> new TwapSchedule(fromNanos, fromNanos, fromQty);
            case POV ->
                new PovSchedule(terms.qty(), participation::allowedQty, Nanos.toSeconds(endNanos - timed.startNanos()));
            case AC -> new AlmgrenChrissSchedule(fromNanos, endNanos, fromQty, 1);
            case AC_PIECEWISE -> new AlmgrenChrissSchedule(fromNanos, endNanos, fromQty, AC_PIECES);
        };
        return new ExecutionPlan(
                terms,
                params.algo(),
                mayRest(params),
                params.algo() == Algo.ARRIVAL || params.algo() == Algo.POV ? terms.qty() : fromQty,
                new Target(
                        schedule,
                        instrument.lotSize(),
                        endNanos,
                        leftQty,
                        market.tuning().placement() == Tuning.Placement.ADAPTIVE));
    }
}
