package dev.tstar.research.backtest;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.params.Algo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An arrival-price result beside the sweep, and beside a TWAP that ran the same risk.
 *
 * @param shareOfSweep its mean cost over the sweep's; null if no sweep ran
 * @param twap null if its deviation lies outside those of the TWAPs that ran
 */
public record Comparison(
        Result arrival,
        @Nullable Double shareOfSweep,
        @Nullable EqualRiskTwap twap) {
    /**
     * Interpolated between the two TWAPs whose deviations lie either side.
     *
     * @param savingTicks the TWAP's cost less the arrival algo's, start by start; the interval takes the length as given
     */
    public record EqualRiskTwap(double seconds, double meanTicks, Estimate savingTicks) {
        /** Null where the TWAP cost nothing or less, so that a share would mislead. */
        public @Nullable Double savingShare() {
            return meanTicks > 0 ? savingTicks.mean() / meanTicks : null;
        }
    }

    /** Only those with the same quantity and the same child logic count as peers. */
    static Comparison of(Result arrival, Map<Result, Tally> all) {
        List<Result> peers = all.keySet().stream()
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
        List<EqualRiskTwap> matches = new ArrayList<>();
        for (int i = 1; i < twaps.size(); i++) {
            Result shorter = twaps.get(i - 1);
            Result longer = twaps.get(i);
            double weight = (arrival.sdTicks() - shorter.sdTicks()) / (longer.sdTicks() - shorter.sdTicks());
            if (weight >= 0 && weight <= 1) {
                matches.add(between(shorter, longer, weight, arrival, all::get));
            }
        }
        // A very short TWAP is both dear and risky, so two lengths can match; the cheaper is the one to beat.
        return new Comparison(
                arrival,
                shareOfSweep,
                matches.stream()
                        .min(Comparator.comparingDouble(EqualRiskTwap::meanTicks))
                        .orElse(null));
    }

    private static EqualRiskTwap between(
            Result shorter, Result longer, double weight, Result arrival, Function<Result, Tally> tallies) {
        double[] shorterTicks = tallies.apply(shorter).pairTicks();
        double[] longerTicks = tallies.apply(longer).pairTicks();
        double[] savings = tallies.apply(arrival).pairTicks();
        Arrays.setAll(savings, i -> mix(shorterTicks[i], longerTicks[i], weight) - savings[i]);
        double overlap = Math.max(
                tallies.apply(arrival).overlap(),
                mix(tallies.apply(shorter).overlap(), tallies.apply(longer).overlap(), weight));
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
