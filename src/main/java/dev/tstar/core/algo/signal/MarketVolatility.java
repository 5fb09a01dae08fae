package dev.tstar.core.algo.signal;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.model.Sigma;
import dev.tstar.model.SpotVolatility;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An instrument's σ: configured at first, then from its bars and options, or for a spread from its legs. */
public final class MarketVolatility {
    /** In ticks per √second: about a tick in three hours. */
    public static final double FLOOR_TICKS = 0.01;

    private static final double WARM_UP_SECONDS = 120;
    /** With nothing configured, start from a fifth of the price a year, and no less than a tick in 400 seconds. */
    private static final double GUESSED_SHARE_OF_PRICE = 0.2;

    private static final double MIN_GUESS_TICKS = 0.05;

    private Instrument instrument;
    private final double tick;
    private double yearToSecond;
    private final double impliedWeight;
    private final SpotVolatility spot;
    private final MidHistory history = new MidHistory();
    private final List<SpreadLegs> spreads = new ArrayList<>();
    private @Nullable OptionChain options;
    private @Nullable SpreadLegs legs;
    private double mid;
    private long quotedNanos;
    private boolean quoted;

    private MarketVolatility(Instrument instrument, VolatilityTuning tuning) {
        this.instrument = instrument;
        tick = instrument.tickSize().value().doubleValue();
        yearToSecond = Sigma.perRootSecond(1, instrument.hoursPerDay());
        impliedWeight = tuning.impliedWeight();
        spot = new SpotVolatility(tuning.estimator(), tuning.barSeconds(), tuning.halfLifeSeconds());
    }

    /** One for each symbol, with options tied to their futures and spreads to their legs. */
    public static Map<String, MarketVolatility> linked(List<Instrument> instruments, VolatilityTuning tuning) {
        return linked(instruments, tuning, Map.of());
    }

    /** Likewise. Those that are {@code kept} go on with their estimates, and are tied afresh. */
    public static Map<String, MarketVolatility> linked(
            List<Instrument> instruments, VolatilityTuning tuning, Map<String, MarketVolatility> kept) {
        Map<String, MarketVolatility> bySymbol = new HashMap<>(kept);
        for (Instrument instrument : instruments) {
            MarketVolatility each =
                    bySymbol.computeIfAbsent(instrument.symbol(), symbol -> new MarketVolatility(instrument, tuning));
            each.instrument = instrument;
            each.yearToSecond = Sigma.perRootSecond(1, instrument.hoursPerDay());
            each.spreads.clear();
        }
        Map<String, List<OptionChain.Listing>> chains = new HashMap<>();
        for (MarketVolatility each : bySymbol.values()) {
            if (each.instrument.kind() instanceof Instrument.Option option) {
                chains.computeIfAbsent(option.underlying(), symbol -> new ArrayList<>())
                        .add(new OptionChain.Listing(option, each));
            } else if (each.instrument.kind() instanceof Instrument.Spread spread) {
                each.deriveFrom(bySymbol.get(spread.leg1()), bySymbol.get(spread.leg2()), spread.correlation());
            }
        }
        bySymbol.forEach((symbol, each) ->
                each.options = chains.containsKey(symbol) ? new OptionChain(chains.get(symbol)) : null);
        return bySymbol;
    }

    public void observe(long nowNanos, double midTicks) {
        mid = midTicks * tick;
        quotedNanos = nowNanos;
        quoted = true;
        double seconds = Nanos.toSeconds(nowNanos);
        spot.observe(seconds, mid);
        history.observe(nowNanos, mid);
        for (int i = 0; i < spreads.size(); i++) {
            spreads.get(i).observe(seconds);
        }
    }

    public void interrupt() {
        quoted = false;
        spot.interrupt();
        history.interrupt();
        spreads.forEach(SpreadLegs::interrupt);
    }

    public MidHistory history() {
        return history;
    }

    /** The correlation to assume before one is measured: a listed spread's, a guess for one product's months, or 0. */
    public double priorCorrelation(MarketVolatility other) {
        if (equals(other)) {
            return 1;
        }
        for (SpreadLegs spread : spreads) {
            if (other.spreads.contains(spread)) {
                return spread.priorCorrelation();
            }
        }
        String product = instrument.names().product();
        boolean months = !product.isEmpty()
                && product.equals(other.instrument.names().product())
                && instrument.kind() instanceof Instrument.Future
                && other.instrument.kind() instanceof Instrument.Future;
        return months ? SpreadLegs.GUESSED_CORRELATION : 0;
    }

    /** Whether {@link #mid} is of a book that can still be trusted. */
    boolean isQuoted() {
        return quoted;
    }

    long quotedNanos() {
        return quotedNanos;
    }

    /** In price units. */
    double mid() {
        return mid;
    }

    /** In ticks per √second, for trading from now until then. */
    public double sigmaTicks(long nowNanos, long untilNanos) {
        double sigma = legs != null && (legs.knowsCorrelation() || instrument.volatility() == null)
                ? legs.sigma(nowNanos, untilNanos)
                : ownSigma(nowNanos, untilNanos);
        return Math.max(FLOOR_TICKS, sigma / tick);
    }

    /** In price units per √second, from this instrument's own prices and options. */
    double ownSigma(long nowNanos, long untilNanos) {
        double spotSigma = spotSigma();
        double implied = options == null || !quoted ? 0 : options.sigma(nowNanos, untilNanos, mid) * yearToSecond;
        return implied == 0
                ? spotSigma
                : Math.sqrt(impliedWeight * implied * implied + (1 - impliedWeight) * spotSigma * spotSigma);
    }

    private void deriveFrom(
            @Nullable MarketVolatility leg1, @Nullable MarketVolatility leg2, @Nullable Double correlation) {
        if (leg1 != null && leg2 != null) {
            legs = legs != null && legs.isOf(leg1, leg2) ? legs : new SpreadLegs(leg1, leg2, correlation);
            leg1.spreads.add(legs);
            leg2.spreads.add(legs);
        }
    }

    private double spotSigma() {
        double warmth = spot.observedSeconds() / WARM_UP_SECONDS;
        if (warmth >= 1) {
            return spot.sigma();
        }
        Double configured = instrument.volatility();
        if (configured != null) {
            return configured * yearToSecond;
        }
        // A guess is worth less than a configured figure, so it gives way from the first bar.
        double guess = Math.max(GUESSED_SHARE_OF_PRICE * Math.abs(mid) * yearToSecond, MIN_GUESS_TICKS * tick);
        return warmth * spot.sigma() + (1 - warmth) * guess;
    }
}
