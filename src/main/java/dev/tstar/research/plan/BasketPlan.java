package dev.tstar.research.plan;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.model.BasketRisk;
import dev.tstar.model.Curve;
import dev.tstar.model.Horizon;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A basket's premium, horizon and schedule at arrival. The premium and σ are in money, and the components are the JSON.
 *
 * @param extrapolated whether any leg's sweep went past the given depth
 */
public record BasketPlan(
        double liquidityPremium,
        boolean extrapolated,
        double sigmaPerRootSecond,
        double horizonSeconds,
        boolean capped,
        double halfLifeSeconds,
        List<Leg> legs) {
    /** One leg's part in it. {@code horizonAloneSeconds} is the T* that it would have as an order of its own. */
    public record Leg(
            String symbol,
            String side,
            long qty,
            double arrivalPrice,
            double sweepPrice,
            boolean extrapolated,
            double liquidityPremium,
            double horizonAloneSeconds,
            List<Plan.Step> schedule) {}

    /** The parameters read are gamma and the duration. */
    public static BasketPlan of(List<BasketLeg> legs, double[][] correlations, AlgoParams params) {
        List<Plan> alone = legs.stream().map(leg -> alone(leg, params)).toList();
        double premium = 0;
        double moneyness = 0;
        double[] exposures = new double[legs.size()];
        for (int i = 0; i < exposures.length; i++) {
            BasketLeg leg = legs.get(i);
            premium += leg.moneyPerPoint() * alone.get(i).liquidityPremium();
            moneyness += leg.moneyPerPoint() * (leg.side().sign() * leg.drift() - leg.slippage());
            exposures[i] = leg.side().sign() * leg.moneyPerPoint() * leg.sigma();
        }
        double sigma = BasketRisk.sigma(exposures, correlations);
        double maxSeconds = 60 * params.number(Parameter.MAX_DURATION);
        double seconds = Horizon.seconds(premium, moneyness, sigma, maxSeconds);
        double gamma = params.number(Parameter.GAMMA);
        Curve curve = Curve.ofGamma(gamma);
        double steepness = Curve.steepness(gamma, sigma, seconds, premium);
        return new BasketPlan(
                premium,
                alone.stream().anyMatch(Plan::extrapolated),
                sigma,
                seconds,
                seconds == maxSeconds,
                curve.shareGone(steepness, 0.5) * seconds,
                IntStream.range(0, legs.size())
                        .mapToObj(i -> part(
                                legs.get(i),
                                alone.get(i),
                                Plan.schedule(legs.get(i).qty(), curve, steepness, seconds)))
                        .toList());
    }

    private static Plan alone(BasketLeg leg, AlgoParams params) {
        AlgoParams own =
                params.with(Parameter.DRIFT, plain(leg.drift())).with(Parameter.SLIPPAGE, plain(leg.slippage()));
        return Plan.of(leg.side(), leg.qty(), leg.book(), leg.tickSize(), leg.sigma(), own);
    }

    private static Leg part(BasketLeg leg, Plan alone, List<Plan.Step> schedule) {
        return new Leg(
                leg.symbol(),
                Wording.of(leg.side()),
                leg.qty(),
                alone.arrivalPrice(),
                alone.sweepPrice(),
                alone.extrapolated(),
                leg.moneyPerPoint() * alone.liquidityPremium(),
                alone.horizonSeconds(),
                schedule);
    }

    private static String plain(double price) {
        return String.format(Locale.ROOT, "%.20f", price);
    }
}
