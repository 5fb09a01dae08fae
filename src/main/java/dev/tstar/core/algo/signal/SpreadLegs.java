package dev.tstar.core.algo.signal;

import dev.tstar.model.LegPair;
import dev.tstar.model.Sigma;
import org.jspecify.annotations.Nullable;

/** A calendar spread's σ from its legs. */
final class SpreadLegs {
    static final double GUESSED_CORRELATION = 0.95;

    private final MarketVolatility leg1;
    private final MarketVolatility leg2;
    private final @Nullable Double configuredCorrelation;
    private final LegPair pair = new LegPair();

    SpreadLegs(MarketVolatility leg1, MarketVolatility leg2, @Nullable Double configuredCorrelation) {
        this.leg1 = leg1;
        this.leg2 = leg2;
        this.configuredCorrelation = configuredCorrelation;
    }

    boolean isOf(MarketVolatility first, MarketVolatility second) {
        return leg1.equals(first) && leg2.equals(second);
    }

    void observe(double seconds) {
        if (leg1.isQuoted() && leg2.isQuoted()) {
            pair.observe(seconds, leg1.mid(), leg2.mid());
        }
    }

    void interrupt() {
        pair.interrupt();
    }

    boolean knowsCorrelation() {
        return pair.isWarm() || configuredCorrelation != null;
    }

    /** In price units per √second. */
    double sigma(long nowNanos, long untilNanos) {
        if (pair.isWarm()) {
            return Sigma.ofSpread(pair.sigma1(), pair.sigma2(), pair.correlation());
        }
        return Sigma.ofSpread(
                leg1.ownSigma(nowNanos, untilNanos), leg2.ownSigma(nowNanos, untilNanos), priorCorrelation());
    }

    double priorCorrelation() {
        return configuredCorrelation == null ? GUESSED_CORRELATION : configuredCorrelation;
    }
}
