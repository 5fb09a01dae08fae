package dev.tstar.core.algo;

import dev.tstar.core.algo.placement.SharedSide;
import dev.tstar.core.algo.schedule.Conditions;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.Horizon;
import dev.tstar.model.Sigma;
import org.jspecify.annotations.Nullable;

/** The market as it was last measured for one parent. Its terms are parsed once, and again after each amendment. */
final class MeasuredConditions implements Conditions {
    private final Market market;
    private final Parent parent;
    private final Sweep sweep;
    private final Sweep childSweep;

    private @Nullable Terms terms;
    private double arrivalTicks;
    private double adverseDriftTicks;
    private double slippageTicks;
    private double priceResponse;
    /** 0 unless the order gives its own volatility. */
    private double givenSigmaTicks;

    private long measuredNanos;
    private double midTicks;
    private double sigmaTicks;
    private long reachTicks;

    MeasuredConditions(Market market, Parent parent) {
        this.market = market;
        this.parent = parent;
        SharedSide far = market.side(parent.side().opposite());
        sweep = new Sweep(parent.side(), far.ladder(), far.own());
        childSweep = new Sweep(parent.side(), far.ladder(), far.own());
    }

    /** Needs a trusted book. */
    void measure(long nowNanos, long collarTicks) {
        measuredNanos = nowNanos;
        reachTicks = market.reachTicks(parent.side(), collarTicks);
        midTicks = market.book().midTicks();
        if (!hasPresentTerms()) {
            readTerms();
        }
        // The whole order rather than what is left, so that a constant market gives a straight line.
        sweep.measure(Math.max(1, parent.terms().qty()), reachTicks);
        sigmaTicks = givenSigmaTicks > 0
                ? givenSigmaTicks
                : market.volatility().sigmaTicks(nowNanos, parent.terms().endNanos());
    }

    boolean wasMeasuredAt(long nanos) {
        return measuredNanos == nanos && hasPresentTerms();
    }

    @SuppressWarnings("ReferenceEquality") // Every amendment brings a new Terms, and identity is cheap to test.
    private boolean hasPresentTerms() {
        return terms == parent.terms();
    }

    private void readTerms() {
        terms = parent.terms();
        AlgoParams params = terms.params();
        Arrival arrival = parent.arrival();
        arrivalTicks = arrival == null ? midTicks : arrival.priceTicks();
        priceResponse = params.number(Parameter.PRICE_RESPONSE);
        Instrument instrument = market.instrument();
        double tick = instrument.tickSize().value().doubleValue();
        adverseDriftTicks = parent.side().sign() * params.number(Parameter.DRIFT) / tick;
        slippageTicks = params.number(Parameter.SLIPPAGE) / tick;
        givenSigmaTicks = params.decimal(Parameter.VOLATILITY)
                .map(given ->
                        Sigma.perRootSecond(instrument.tickSize().fractionalTicks(given), instrument.hoursPerDay()))
                .orElse(0.0);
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
