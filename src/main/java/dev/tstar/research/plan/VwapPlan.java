package dev.tstar.research.plan;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.algo.schedule.VolumeCurve;
import dev.tstar.core.algo.schedule.VwapSchedule;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.TradingWindow;
import dev.tstar.core.market.VolumeProfile;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a VWAP would do if volume came as its profile says. The components are the JSON.
 *
 * @param leewaySeconds how early or late lots may be
 */
public record VwapPlan(double seconds, double leewaySeconds, List<Plan.Step> schedule) {
    private static final int STEPS = 20;

    /** {@code horizonSeconds} gives T* for a quantity. */
    public static VwapPlan of(
            long qty, VolumeProfile profile, long startNanos, double seconds, LongToDoubleFunction horizonSeconds) {
        long spanNanos = Nanos.ofSeconds(seconds);
        TradingWindow window = TradingWindow.from(startNanos, TradingCalendar.ALWAYS_OPEN);
        VolumeCurve curve = new VolumeCurve(profile, window, startNanos, startNanos + spanNanos);
        List<Plan.Step> schedule = IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> {
                    long doneQty = Math.round(qty * curve.shareBy(startNanos + spanNanos * step / STEPS));
                    return new Plan.Step(seconds * step / STEPS, doneQty, qty - doneQty);
                })
                .toList();
        double childSeconds = horizonSeconds.applyAsDouble(VwapSchedule.childQty(qty, seconds));
        return new VwapPlan(seconds, VwapSchedule.leewaySeconds(childSeconds, seconds), schedule);
    }
}
