package dev.tstar.core.algo;

import dev.tstar.core.algo.placement.SharedSide;
import dev.tstar.core.algo.schedule.Conditions;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Horizon;
import dev.tstar.model.Sigma;

/** The market as one parent last measured it, under one set of terms. */
final class MeasuredConditions implements Conditions {
    private final Market market;
    private final Terms terms;
    private final Sweep sweep;
    private final Sweep childSweep;
    private final double arrivalTicks;
    private final double adverseDriftTicks;
    private final double slippageTicks;
    private final double priceResponse;
    /** 0 unless the order gives its own volatility. */
    private final double givenSigmaTicks;

    private double midTicks;
    private double sigmaTicks;
    private long reachTicks;

    MeasuredConditions(Market market, Side side, Terms terms, double arrivalTicks) {
        this.market = market;
        this.terms = terms;
        this.arrivalTicks = arrivalTicks;
        priceResponse = terms.params().number(Parameter.PRICE_RESPONSE);
        SharedSide far = market.side(side.opposite());
        sweep = new Sweep(side, far.ladder(), far.own());
        childSweep = new Sweep(side, far.ladder(), far.own());
        Instrument instrument = market.instrument();
        double tick = instrument.tickSize().value().doubleValue();
        adverseDriftTicks = side.sign() * terms.params().number(Parameter.DRIFT) / tick;
        slippageTicks = terms.params().number(Parameter.SLIPPAGE) / tick;
        givenSigmaTicks = terms.params()
                .decimal(Parameter.VOLATILITY)
                .map(given ->
                        Sigma.perRootSecond(instrument.tickSize().fractionalTicks(given), instrument.hoursPerDay()))
                .orElse(0.0);
    }

    void measure(long nowNanos, long reachTicks) {
        this.reachTicks = reachTicks;
        midTicks = market.book().midTicks();
        // The whole order rather than what is left, so that a constant market gives a straight line.
        sweep.measure(Math.max(1, terms.qty()), reachTicks);
        sigmaTicks = givenSigmaTicks > 0 ? givenSigmaTicks : market.volatility().sigmaTicks(nowNanos, terms.endNanos());
    }

    /** T* for sweeping a part of the order, against the present mid. */
    double horizonSeconds(long qty, double maxSeconds) {
        return Horizon.seconds(childSweep.measure(qty, reachTicks).premiumTicks(midTicks), 0, sigmaTicks, maxSeconds);
    }

    double midTicks() {
        return midTicks;
    }

    @Override
    public double sigmaTicks() {
        return sigmaTicks;
    }

    @Override
    public double adverseDriftTicks() {
        return adverseDriftTicks;
    }

    @Override
    public double slippageTicks() {
        return slippageTicks;
    }

    /** The premium before its floor at 0, for a basket, where one leg's gain offsets another's loss. */
    double signedPremiumTicks() {
        return sweep.signedPremiumTicks(benchmarkTicks());
    }

    Sweep sweep() {
        return sweep;
    }

    @Override
    public double sweepCostTicks() {
        return sweep.premiumTicks(midTicks);
    }

    @Override
    public double premiumTicks() {
        return sweep.premiumTicks(benchmarkTicks());
    }

    /** The arrival price, moved toward the mid by as much as PriceResponse leaves out. */
    private double benchmarkTicks() {
        return arrivalTicks + (1 - priceResponse) * (midTicks - arrivalTicks);
    }
}
