package dev.tstar.research.backtest;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.params.Algo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arrival-price result beside the sweep and the TWAPs of the same quantity and the same placement.
 *
 * @param shareOfSweep its mean cost over the sweep's; null if no sweep ran
 * @param twap the cheapest TWAP of no more deviation; null if every TWAP ran more risk
 * @param bestTwap the TWAP with the lowest score, chosen in hindsight; null if none ran
 */
public record Comparison(
        Result arrival,
        @Nullable Double shareOfSweep,
        @Nullable EqualRiskTwap twap,
        @Nullable Result bestTwap) {
    /**
     * A TWAP that ran, or one interpolated between two of neighbouring lengths.
     *
     * @param savingTicks the TWAP's cost less the arrival algo's, start by start; the interval takes the length as given
     */
    public record EqualRiskTwap(double seconds, double meanTicks, Estimate savingTicks) {
        /** Null where the TWAP cost nothing or less, so that a share would mislead. */
        public @Nullable Double savingShare() {
            return meanTicks > 0 ? savingTicks.mean() / meanTicks : null;
        }
    }

    /** The arrival algo's score over the best TWAP's. */
    public @Nullable Ratio scoreRatio() {
        return bestTwap == null ? null : Ratio.ofScores(arrival, bestTwap);
    }

    static Comparison of(Result arrival, List<Result> all) {
        List<Result> peers = all.stream()
                .filter(each -> each.qty() == arrival.qty()
                        && each.contender().tuning().equals(arrival.contender().tuning()))
                .sorted(Comparator.comparingLong(each -> each.contender().durationNanos()))
                .toList();
        Double shareOfSweep = peers.stream()
                .filter(each -> each.contender().algo() == Algo.SWEEP
                        && each.meanTicks().mean() > 0)
                .map(sweep -> arrival.meanTicks().mean() / sweep.meanTicks().mean())
                .findFirst()
                .orElse(null);
        List<Result> twaps = peers.stream()
                .filter(each -> each.contender().algo() == Algo.TWAP)
                .toList();
        return new Comparison(
                arrival,
                shareOfSweep,
                cheapestOfNoMoreRisk(arrival, twaps),
                twaps.stream().min(Comparator.comparingDouble(Result::score)).orElse(null));
    }

    /** Risk need not rise with length: a very short TWAP can be both dearer and riskier than a long one. */
    private static @Nullable EqualRiskTwap cheapestOfNoMoreRisk(Result arrival, List<Result> twaps) {
        List<EqualRiskTwap> candidates = new ArrayList<>();
        for (int i = 0; i < twaps.size(); i++) {
            Result twap = twaps.get(i);
            if (twap.sdTicks() <= arrival.sdTicks()) {
                candidates.add(between(twap, twap, 0, arrival));
            }
            Result longer = twaps.get(Math.min(i + 1, twaps.size() - 1));
            double weight = (arrival.sdTicks() - twap.sdTicks()) / (longer.sdTicks() - twap.sdTicks());
            if (weight > 0 && weight < 1) {
                candidates.add(between(twap, longer, weight, arrival));
            }
        }
        return candidates.stream()
                .min(Comparator.comparingDouble(EqualRiskTwap::meanTicks))
                .orElse(null);
    }

    private static EqualRiskTwap between(Result shorter, Result longer, double weight, Result arrival) {
        double[] shorterTicks = shorter.pairTicks();
        double[] longerTicks = longer.pairTicks();
        double[] savings = arrival.pairTicks();
        Arrays.setAll(savings, i -> mix(shorterTicks[i], longerTicks[i], weight) - savings[i]);
        double overlap = Math.max(arrival.overlap(), mix(shorter.overlap(), longer.overlap(), weight));
        return new EqualRiskTwap(
                mix(
                        Nanos.toSeconds(shorter.contender().durationNanos()),
                        Nanos.toSeconds(longer.contender().durationNanos()),
                        weight),
                mix(shorter.meanTicks().mean(), longer.meanTicks().mean(), weight),
                Estimate.of(savings, overlap));
    }

    private static double mix(double one, double other, double weight) {
        return one + weight * (other - one);
    }
}
