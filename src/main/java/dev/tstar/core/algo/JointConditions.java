package dev.tstar.core.algo;

import dev.tstar.core.algo.schedule.Conditions;
import dev.tstar.core.algo.signal.MidHistory;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.BasketRisk;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A basket's premium and σ, from which every leg's schedule gets the same horizon. Its "ticks" are money, since T*
 * depends only on their ratio.
 */
public final class JointConditions implements Conditions {
    /** σ is worked out again this often. It changes slowly, and costs far more than a tick does. */
    private static final long SIGMA_NANOS = 5 * Nanos.SECOND;

    private final List<LegMarket> legs;
    private final @Nullable Parent spread;
    private final double[][] priorCorrelations;
    private double premium;
    private double sweepCost;
    private double sigma;
    private double adverseDrift;
    private double slippage;
    private double spreadAdverseDrift;
    private double spreadSlippage;
    private long sigmaDueNanos = Long.MIN_VALUE;

    /** One leg in its market. It keeps its last figures while its book is not trusted. */
    public static final class LegMarket {
        private final Parent parent;
        private final Market market;
        private final MeasuredConditions conditions;
        private final double tick;
        private final double multiplier;
        /** 0 until it is measured, so that it adds nothing to the basket's figures. */
        private double moneyPerTick;

        public LegMarket(Parent parent, Market market) {
            this.parent = parent;
            this.market = market;
            conditions = new MeasuredConditions(market, parent);
            tick = market.instrument().tickSize().value().doubleValue();
            multiplier = market.instrument().multiplier().doubleValue();
        }

        /** Needs a trusted book. */
        public void measure(long nowNanos, long collarTicks) {
            moneyPerTick = parent.terms().qty() * multiplier * tick;
            conditions.measure(nowNanos, collarTicks);
        }

        /** What crossing for the whole leg would cost against the present mid, in money. */
        public double sweepCost() {
            return moneyPerTick * conditions.sweepCostTicks();
        }

        private double exposure() {
            return parent.side().sign() * moneyPerTick * conditions.sigmaTicks();
        }

        /** Money for each unit of price. A Volatility that the order gives scales the leg's history to match. */
        private double weight(long nowNanos) {
            double weight = parent.side().sign() * moneyPerTick / tick;
            if (!parent.terms().params().has(Parameter.VOLATILITY)) {
                return weight;
            }
            double seen = MidHistory.sigmaOfSum(List.of(history()), new double[] {1}, nowNanos)
                    .orElse(0);
            return seen == 0 ? Double.NaN : exposure() / seen;
        }

        private MidHistory history() {
            return market.volatility().history();
        }
    }

    /** @param spread the legged spread whose Drift and Slippage apply, in place of the legs' own */
    public JointConditions(List<LegMarket> legs, @Nullable Parent spread) {
        this.legs = legs;
        this.spread = spread;
        priorCorrelations = legs.stream()
                .map(one -> legs.stream()
                        .mapToDouble(other -> one.market.volatility().priorCorrelation(other.market.volatility()))
                        .toArray())
                .toArray(double[][]::new);
        readSpreadTerms();
    }

    /** Adds up the legs, each as it was last measured. A move that all legs share cancels in the premium. */
    public void sum(long nowNanos) {
        premium = 0;
        sweepCost = 0;
        adverseDrift = 0;
        slippage = 0;
        for (int i = 0; i < legs.size(); i++) {
            LegMarket leg = legs.get(i);
            premium += leg.moneyPerTick * leg.conditions.signedPremiumTicks();
            sweepCost += leg.sweepCost();
            adverseDrift += leg.moneyPerTick * leg.conditions.adverseDriftTicks();
            slippage += leg.moneyPerTick * leg.conditions.slippageTicks();
        }
        if (nowNanos >= sigmaDueNanos) {
            sigmaDueNanos = nowNanos + SIGMA_NANOS;
            sigma = measureSigma(nowNanos);
        }
    }

    /** Call after an amendment to a leg or the spread. The next {@link #sum} measures σ again. */
    public void onAmended() {
        sigmaDueNanos = Long.MIN_VALUE;
        readSpreadTerms();
    }

    /** A leg's trader decides on the figures that went into the sum, so that a tick measures the leg once. */
    MeasuredConditions conditionsOf(Parent parent) {
        return legs.stream()
                .filter(leg -> leg.parent.equals(parent))
                .findFirst()
                .orElseThrow()
                .conditions;
    }

    @Override
    public double premiumTicks() {
        return Math.max(0, premium);
    }

    @Override
    public double sweepCostTicks() {
        return sweepCost;
    }

    @Override
    public double sigmaTicks() {
        return sigma;
    }

    @Override
    public double adverseDriftTicks() {
        return spread == null ? adverseDrift : spreadAdverseDrift;
    }

    @Override
    public double slippageTicks() {
        return spread == null ? slippage : spreadSlippage;
    }

    private void readSpreadTerms() {
        if (spread != null) {
            spreadAdverseDrift = spread.side().sign() * inMoney(spread, Parameter.DRIFT);
            spreadSlippage = inMoney(spread, Parameter.SLIPPAGE);
        }
    }

    private static double inMoney(Parent spread, Parameter netPrice) {
        Terms terms = spread.terms();
        return terms.params().has(netPrice)
                ? terms.params().number(netPrice)
                        * terms.qty()
                        * spread.contract().multiplier().doubleValue()
                : 0;
    }

    /**
     * The legs' joint history holds all their correlations, and a variance taken from it cannot be negative. Until there
     * is enough of it, the legs' own σ and the prior correlations serve.
     */
    private double measureSigma(long nowNanos) {
        double[] exposures = legs.stream().mapToDouble(LegMarket::exposure).toArray();
        OptionalDouble seen = legs.size() == 1
                ? OptionalDouble.empty()
                : MidHistory.sigmaOfSum(
                        legs.stream().map(LegMarket::history).toList(),
                        legs.stream().mapToDouble(leg -> leg.weight(nowNanos)).toArray(),
                        nowNanos);
        return seen.isPresent()
                ? BasketRisk.floored(seen.getAsDouble(), exposures)
                : BasketRisk.sigma(exposures, priorCorrelations);
    }
}
