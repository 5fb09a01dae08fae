package dev.tstar.core.algo;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Curve;
import dev.tstar.model.Horizon;
import dev.tstar.model.Sigma;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * An order's premium, horizon and schedule at arrival. Prices are in price units, and the components are the JSON.
 *
 * @param extrapolated whether the sweep went past the given depth
 * @param capped whether the end time cut the horizon short
 * @param halfLifeSeconds when half the order is done
 */
public record Plan(
        double arrivalPrice,
        double sweepPrice,
        boolean extrapolated,
        double liquidityPremium,
        double liquidityPremiumTicks,
        double sigmaPerRootSecond,
        double horizonSeconds,
        boolean capped,
        double halfLifeSeconds,
        List<Step> schedule) {

    private static final int STEPS = 20;

    /** The target at one moment. */
    public record Step(double seconds, long doneQty, long leftQty) {}

    /** On a live market, with the market's own volatility unless the parameters give one. */
    public static Plan on(Market market, Side side, long qty, AlgoParams params, long nowNanos) {
        Instrument instrument = market.instrument();
        long endNanos = nowNanos + Nanos.ofSeconds(60 * params.number(Parameter.MAX_DURATION));
        double sigma = params.decimal(Parameter.VOLATILITY)
                .map(given -> Sigma.perRootSecond(given.doubleValue(), instrument.hoursPerDay()))
                .orElseGet(
                        () -> inPriceUnits(market.volatility().sigmaTicks(nowNanos, endNanos), instrument.tickSize()));
        return of(side, qty, market.book(), instrument.tickSize(), sigma, params);
    }

    /** The parameters read are gamma, drift, slippage and the duration. */
    public static Plan of(Side side, long qty, Book book, TickSize tickSize, double sigma, AlgoParams params) {
        double tick = tickSize.value().doubleValue();
        double maxSeconds = 60 * params.number(Parameter.MAX_DURATION);
        double gamma = params.number(Parameter.GAMMA);
        double moneyness = side.sign() * params.number(Parameter.DRIFT) - params.number(Parameter.SLIPPAGE);
        Sweep sweep = Sweep.of(book, side, qty);
        double premiumTicks = sweep.premiumTicks(book.midTicks());
        double premium = inPriceUnits(premiumTicks, tickSize);
        double seconds = Horizon.seconds(premiumTicks, moneyness / tick, sigma / tick, maxSeconds);
        Curve curve = Curve.ofGamma(gamma);
        double steepness = Curve.steepness(gamma, sigma, seconds, premium);
        return new Plan(
                inPriceUnits(book.midTicks(), tickSize),
                inPriceUnits(sweep.averageTicks(), tickSize),
                sweep.isExtrapolated(),
                premium,
                premiumTicks,
                sigma,
                seconds,
                seconds == maxSeconds,
                curve.shareGone(steepness, 0.5) * seconds,
                schedule(qty, curve, steepness, seconds));
    }

    /** The target at each twentieth of the horizon, or only at its end if the horizon is 0. */
    public static List<Step> schedule(long qty, Curve curve, double steepness, double seconds) {
        List<Step> schedule = new ArrayList<>();
        for (int step = seconds == 0 ? STEPS : 0; step <= STEPS; step++) {
            double shareGone = (double) step / STEPS;
            long leftQty = Math.round(qty * curve.shareLeft(steepness, shareGone));
            schedule.add(new Step(shareGone * seconds, qty - leftQty, leftQty));
        }
        return List.copyOf(schedule);
    }

    /** In decimal, so that 41 ticks of 0.05 is 2.05 and not 2.0500000000000003. */
    private static double inPriceUnits(double ticks, TickSize tickSize) {
        return BigDecimal.valueOf(ticks).multiply(tickSize.value()).doubleValue();
    }
}
