package dev.tstar.research.backtest;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.jspecify.annotations.Nullable;

/**
 * A mean and its 95% interval, from observations in time order that are not independent.
 *
 * <p>The variance of the mean comes from the series' slowest cosine components, and the interval from Student's t with
 * that many degrees of freedom (the equal-weighted cosine estimator). Components faster than the overlap are left out,
 * since overlap flattens them; so fewer independent stretches of market give a wider interval.
 *
 * @param margin half the interval's width; null for a single observation
 */
public record Estimate(double mean, @Nullable Double margin) {
    private static final double TAILS = 0.05;
    private static final int MAX_COMPONENTS = 200;

    /** {@code overlap} is how many neighbouring observations share a moment of the market; 1 if none do. */
    static Estimate of(double[] series, double overlap) {
        int n = series.length;
        double mean = Arrays.stream(series).average().orElseThrow();
        if (n < 2) {
            return new Estimate(mean, null);
        }
        int components = (int) Math.max(1, Math.min(MAX_COMPONENTS, n / (2 * Math.max(1, overlap))));
        double power = 0;
        for (int j = 1; j <= components; j++) {
            double weighted = 0;
            for (int t = 0; t < n; t++) {
                weighted += (series[t] - mean) * Math.cos(Math.PI * j * (t + 0.5) / n);
            }
            power += 2 * weighted * weighted / n;
        }
        return new Estimate(mean, studentQuantile(components) * Math.sqrt(power / components / n));
    }

    public @Nullable Double low() {
        return margin == null ? null : mean - margin;
    }

    public @Nullable Double high() {
        return margin == null ? null : mean + margin;
    }

    /** The t that leaves 5% in the two tails, by bisection. */
    static double studentQuantile(int degrees) {
        double low = 0;
        double high = 16;
        while (high - low > 1e-9) {
            double t = (low + high) / 2;
            if (RegularizedBeta.value(degrees / (degrees + t * t), degrees / 2.0, 0.5) > TAILS) {
                low = t;
            } else {
                high = t;
            }
        }
        return low;
    }
}
