package dev.tstar.research.sim;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.sim.scenario.Kind;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.research.sim.scenario.Twist;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A crowd in every instrument, trading around fair values that members' own trades push. */
final class SyntheticFlow implements Flow {
    private static final long STEP_NANOS = 100 * Nanos.MILLISECOND;

    private static final Style OUTRIGHT = new Style(new Crowd.Habits(15, 50, 1.5, Long.MIN_VALUE), 1, 0.8);
    private static final Style SPREAD = new Style(new Crowd.Habits(8, 80, 0.5, Long.MIN_VALUE), 2, 0.8);
    private static final Style OPTION = new Style(new Crowd.Habits(4, 20, 0.05, 1), 5, 0.4);

    // Taking a level's worth of lots moves the fair value by these parts of a level.
    private static final double LASTING_IMPACT = 0.2;
    private static final double PASSING_IMPACT = 0.5;
    private static final double IMPACT_HALF_LIFE_SECONDS = 10;

    private final Exchange exchange;
    private final Scenario scenario;
    private final FairValues fairValues;
    private final List<Pit> pits = new ArrayList<>();
    private final long startNanos;
    private long stepCount;

    SyntheticFlow(
            Exchange exchange,
            List<Instrument> instruments,
            Scenario scenario,
            long startNanos,
            SplittableRandom random) {
        this.exchange = exchange;
        this.scenario = scenario;
        this.startNanos = startNanos;
        fairValues = new FairValues(instruments, scenario, random.split());
        instruments.forEach(instrument -> pits.add(new Pit(instrument, random.split())));
    }

    @Override
    public long nextNanos() {
        return startNanos + stepCount * STEP_NANOS;
    }

    @Override
    public void step() {
        long nowNanos = nextNanos();
        exchange.advance(nowNanos);
        for (Pit pit : pits) {
            if (stepCount % pit.style.stepsApart() == 0 && !pit.market.isHalted()) {
                pit.step(nowNanos);
            }
        }
        fairValues.step(Nanos.toSeconds(STEP_NANOS));
        stepCount++;
    }

    /** Brings the markets into line with the scenario, one of whose sections has just begun or ended. */
    void reshape(long elapsedNanos) {
        Map<String, Set<Twist>> byFamily = new LinkedHashMap<>();
        for (Pit pit : pits) {
            String symbol = pit.instrument.symbol();
            pit.crowd.scaleLiquidity(product(scenario.inForce(Kind.LIQUIDITY, symbol, elapsedNanos)));
            if (pit.instrument.kind() instanceof Instrument.Future) {
                Set<Twist> seen = byFamily.computeIfAbsent(fairValues.family(symbol), family -> new LinkedHashSet<>());
                scenario.inForce(Kind.VOLATILITY, symbol, elapsedNanos).forEach(seen::add);
                fairValues.scaleVolatility(
                        symbol, product(seen.stream().filter(twist -> twist.kind() == Kind.VOLATILITY)));
                for (Twist jump :
                        scenario.inForce(Kind.JUMP, symbol, elapsedNanos).toList()) {
                    if (jump.window().opensAt(elapsedNanos) && seen.add(jump)) {
                        fairValues.shift(symbol, jump.amount() * pit.tick);
                    }
                }
            }
        }
    }

    @Override
    public void close() {}

    private static double product(Stream<Twist> twists) {
        return twists.mapToDouble(Twist::amount).reduce(1, (one, other) -> one * other);
    }

    /** @param maxSigmaRungs the crowd quotes wide enough for the price to move no more than this in a second */
    private record Style(Crowd.Habits habits, int stepsApart, double maxSigmaRungs) {}

    private final class Pit {
        final Instrument instrument;
        final double tick;
        final Style style;
        final MatchedMarket market;
        final Crowd crowd;
        double passingImpactTicks;
        double ownShiftTicks;

        Pit(Instrument instrument, SplittableRandom random) {
            this.instrument = instrument;
            tick = instrument.tickSize().value().doubleValue();
            style = instrument.kind() instanceof Instrument.Future
                    ? OUTRIGHT
                    : instrument.kind() instanceof Instrument.Spread ? SPREAD : OPTION;
            market = exchange.listMatched(instrument);
            long rungTicks = Math.max(1, Math.round(fairValues.sigma(instrument) / tick / style.maxSigmaRungs()));
            crowd = new Crowd(market, style.habits(), rungTicks, instrument.lotSize(), random);
        }

        void step(long nowNanos) {
            double seconds = Nanos.toSeconds(style.stepsApart() * STEP_NANOS);
            absorbMembersTrades(seconds);
            crowd.step(fairValues.value(instrument, nowNanos) / tick + ownShiftTicks, seconds);
            exchange.publish(instrument.symbol());
        }

        /** A future takes its spreads and options along. They, being tied to it, are only bent for a while. */
        private void absorbMembersTrades(double seconds) {
            double pushTicks = crowd.drainMembersPushTicks();
            double before = passingImpactTicks;
            passingImpactTicks =
                    before * StrictMath.pow(0.5, seconds / IMPACT_HALF_LIFE_SECONDS) + PASSING_IMPACT * pushTicks;
            if (instrument.kind() instanceof Instrument.Future) {
                fairValues.shift(
                        instrument.symbol(), (passingImpactTicks - before + LASTING_IMPACT * pushTicks) * tick);
            } else {
                ownShiftTicks = passingImpactTicks;
            }
        }
    }
}
