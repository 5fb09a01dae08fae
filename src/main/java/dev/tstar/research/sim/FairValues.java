package dev.tstar.research.sim;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.model.Bachelier;
import dev.tstar.model.Sigma;
import dev.tstar.research.sim.scenario.Kind;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.research.sim.scenario.Twist;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the synthetic crowd believes each instrument to be worth, in price units. Futures are Brownian motions at their
 * configured volatilities; spreads and options are worked out from them, so none can be arbitraged against another.
 */
final class FairValues {
    private static final double YEAR_NANOS = 365.0 * 24 * Nanos.HOUR;
    private static final double DEFAULT_SIGMA_TICKS = 0.5;
    private static final double DEFAULT_CORRELATION = 0.99;
    private static final long DEFAULT_PRICE_TICKS = 20_000;
    private static final double DEFAULT_BOND_PRICE = 110;

    /** A later month opens this much dearer, so that a calendar spread trades below zero. */
    private static final long CARRY_TICKS = 50;

    private final Map<String, Walk> walks = new LinkedHashMap<>();
    private final SplittableRandom random;

    FairValues(List<Instrument> instruments, Scenario scenario, SplittableRandom random) {
        this.random = random;
        for (Instrument instrument : instruments) {
            if (instrument.kind() instanceof Instrument.Future) {
                walks.put(instrument.symbol(), new Walk(instrument));
            }
        }
        for (Instrument instrument : instruments) {
            if (instrument.kind() instanceof Instrument.Spread spread) {
                tie(walk(spread.leg1()), walk(spread.leg2()), correlation(spread));
            }
        }
        for (Walk walk : leadersFirst()) {
            walk.family = walk.root();
            walk.price = openingPrice(walk, instruments, scenario);
        }
        correlate(scenario);
        List<Walk> ordered = leadersFirst();
        walks.clear();
        ordered.forEach(walk -> walks.put(walk.future.symbol(), walk));
    }

    void step(double seconds) {
        for (Walk walk : walks.values()) {
            double own = random.nextGaussian();
            walk.shock = walk.leader == null
                    ? own
                    : walk.correlation * walk.leader.shock + Math.sqrt(1 - walk.correlation * walk.correlation) * own;
            walk.price += walk.shock * walk.sigma * walk.family.volatilityFactor * Math.sqrt(seconds);
        }
    }

    double value(Instrument instrument, long nowNanos) {
        if (instrument.kind() instanceof Instrument.Spread spread) {
            return walk(spread.leg1()).value() - walk(spread.leg2()).value();
        }
        if (instrument.kind() instanceof Instrument.Option option) {
            Walk future = walk(option.underlying());
            double moneyness =
                    (option.call() ? 1 : -1) * (future.value() - option.strike().doubleValue());
            double years = Math.max(0, option.expiryNanos() - nowNanos) / YEAR_NANOS;
            double sigmaPerYear = future.sigma / Sigma.perRootSecond(1, future.future.hoursPerDay());
            return Bachelier.value(moneyness, sigmaPerYear * Math.sqrt(years));
        }
        return walk(instrument.symbol()).value();
    }

    /** About how far it moves in a second; for an option, at most. */
    double sigma(Instrument instrument) {
        if (instrument.kind() instanceof Instrument.Spread spread) {
            return Sigma.ofSpread(walk(spread.leg1()).sigma, walk(spread.leg2()).sigma, correlation(spread));
        }
        return walk(instrument.kind() instanceof Instrument.Option option ? option.underlying() : instrument.symbol())
                .sigma;
    }

    /** The futures that spreads tie together, which take shocks and impact as one, go by this one's symbol. */
    String family(String future) {
        return walk(future).family.future.symbol();
    }

    void shift(String future, double priceUnits) {
        walk(future).family.familyShift += priceUnits;
    }

    void scaleVolatility(String future, double factor) {
        walk(future).family.volatilityFactor = factor;
    }

    /** Ties the futures that the scenario names, and then the months of each product. They share only their random moves. */
    private void correlate(Scenario scenario) {
        for (Twist twist : scenario.twists()) {
            if (twist.symbol() != null && twist.otherSymbol() != null) {
                tie(walk(twist.otherSymbol()), walk(twist.symbol()), twist.amount());
            }
        }
        Map<String, Walk> firstMonths = new HashMap<>();
        for (Walk walk : walks.values()) {
            String product = walk.future.names().product();
            if (!product.isEmpty()) {
                tie(firstMonths.computeIfAbsent(product, absent -> walk), walk, DEFAULT_CORRELATION);
            }
        }
    }

    private List<Walk> leadersFirst() {
        return walks.values().stream()
                .sorted(Comparator.comparingInt(Walk::rank))
                .toList();
    }

    private static double correlation(Instrument.Spread spread) {
        return Objects.requireNonNullElse(spread.correlation(), DEFAULT_CORRELATION);
    }

    private static void tie(Walk first, Walk second, double correlation) {
        if (first.root().equals(second.root())) {
            return;
        }
        // Each future follows one other at most, so turn the second's chain round to make it free to follow.
        Walk leader = first;
        double link = correlation;
        for (Walk walk = second; walk != null; ) {
            Walk formerLeader = walk.leader;
            double formerLink = walk.correlation;
            walk.leader = leader;
            walk.correlation = link;
            leader = walk;
            link = formerLink;
            walk = formerLeader;
        }
    }

    private static double openingPrice(Walk walk, List<Instrument> instruments, Scenario scenario) {
        Optional<Twist> given =
                scenario.inForce(Kind.OPEN, walk.future.symbol(), 0).findFirst();
        if (given.isPresent()) {
            return given.get().amount();
        }
        double tick = walk.future.tickSize().value().doubleValue();
        boolean isBond = walk.future.quotation().format() == PriceFormat.THIRTY_SECONDS;
        double alonePrice = isBond ? DEFAULT_BOND_PRICE : DEFAULT_PRICE_TICKS * tick;
        return instruments.stream()
                .flatMap(each -> each.kind() instanceof Instrument.Option option ? Stream.of(option) : Stream.empty())
                .filter(option -> option.underlying().equals(walk.future.symbol()))
                .mapToDouble(option -> option.strike().doubleValue())
                .average()
                .orElse(walk.leader == null ? alonePrice : walk.leader.price + CARRY_TICKS * tick);
    }

    private Walk walk(String future) {
        return Objects.requireNonNull(walks.get(future), future);
    }

    private static final class Walk {
        final Instrument future;
        final double sigma;

        /** The first of the futures that spreads tie it to. */
        Walk family = this;

        @Nullable
        Walk leader;

        double correlation;
        double price;
        double shock;
        double familyShift;
        double volatilityFactor = 1;

        Walk(Instrument future) {
            this.future = future;
            Double perYear = future.volatility();
            sigma = perYear == null
                    ? DEFAULT_SIGMA_TICKS * future.tickSize().value().doubleValue()
                    : Sigma.perRootSecond(perYear, future.hoursPerDay());
        }

        double value() {
            return price + family.familyShift;
        }

        Walk root() {
            return leader == null ? this : leader.root();
        }

        int rank() {
            return leader == null ? 0 : 1 + leader.rank();
        }
    }
}
