package dev.tstar.core.algo.signal;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.model.Bachelier;
import dev.tstar.model.TermStructure;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The volatility that the options on one future imply. */
final class OptionChain {
    /** Options are quoted in calendar time. */
    private static final double YEAR_NANOS = 365.0 * 24 * Nanos.HOUR;

    private static final long REFRESH_NANOS = Nanos.SECOND;
    private static final long STALE_NANOS = 2 * Nanos.MINUTE;
    /** Distances from the money, in deviations: the furthest strike used, and the one that counts half. */
    private static final double MAX_DISTANCE = 1;

    private static final double HALF_WEIGHT_DISTANCE = 0.1;

    private final List<Expiry> expiries = new ArrayList<>();
    private final TermStructure terms;
    private long nextRefreshNanos = Long.MIN_VALUE;

    record Listing(boolean call, double strike, long expiryNanos, MarketVolatility quote) {
        Listing(Instrument.Option option, MarketVolatility quote) {
            this(option.call(), option.strike().doubleValue(), option.expiryNanos(), quote);
        }
    }

    private record Expiry(long nanos, List<Listing> listings) {}

    OptionChain(List<Listing> listings) {
        listings.stream()
                .collect(Collectors.groupingBy(Listing::expiryNanos, TreeMap::new, Collectors.toList()))
                .forEach((nanos, sameExpiry) -> expiries.add(new Expiry(nanos, sameExpiry)));
        terms = new TermStructure(expiries.size());
    }

    /** In price units per √year, from now until then; 0 if no quote can be used. */
    double sigma(long nowNanos, long untilNanos, double forward) {
        if (nowNanos >= nextRefreshNanos) {
            refresh(nowNanos, forward);
        }
        return terms.isEmpty() ? 0 : terms.sigma((untilNanos - nowNanos) / YEAR_NANOS);
    }

    private void refresh(long nowNanos, double forward) {
        nextRefreshNanos = nowNanos + REFRESH_NANOS;
        terms.clear();
        for (int i = 0; i < expiries.size(); i++) {
            Expiry expiry = expiries.get(i);
            double deviation = expiry.nanos() > nowNanos ? atTheMoney(expiry.listings(), nowNanos, forward) : 0;
            if (deviation > 0) {
                terms.add((expiry.nanos() - nowNanos) / YEAR_NANOS, deviation);
            }
        }
    }

    /** Calls and puts both count, so the error from a forward that has moved since they were quoted cancels. */
    private static double atTheMoney(List<Listing> listings, long nowNanos, double forward) {
        double totalWeight = 0;
        double total = 0;
        for (int i = 0; i < listings.size(); i++) {
            Listing option = listings.get(i);
            if (!option.quote().isQuoted() || nowNanos - option.quote().quotedNanos() > STALE_NANOS) {
                continue;
            }
            double moneyness = option.call() ? forward - option.strike() : option.strike() - forward;
            double deviation =
                    Bachelier.impliedDeviation(moneyness, option.quote().mid());
            if (Math.abs(moneyness) < MAX_DISTANCE * deviation) {
                double distance = moneyness / deviation / HALF_WEIGHT_DISTANCE;
                double weight = Math.pow(0.5, distance * distance);
                totalWeight += weight;
                total += weight * deviation;
            }
        }
        return totalWeight == 0 ? 0 : total / totalWeight;
    }
}
