package dev.tstar.core.algo.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.model.Bachelier;
import dev.tstar.model.Estimator;
import dev.tstar.model.Sigma;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MarketVolatilityTest {
    private static final TickSize TICK = TickSize.of("1");
    private static final VolatilityTuning TUNING = new VolatilityTuning(Estimator.CLOSE_TO_CLOSE, 10, 600, 0.25);
    private static final long YEAR_NANOS = 365 * 24 * Nanos.HOUR;
    private static final Instrument FUTURE = Instrument.future("F", TICK, 1000.0, "X");

    private Map<String, MarketVolatility> markets;
    private long nowNanos;

    @Test
    void theConfiguredFigureGivesWayToTheBars() {
        list(FUTURE);
        zigZag(110, 5);
        assertThat(sigma("F")).isCloseTo(perSecond(1000), within(1e-12));

        zigZag(60, 5);
        assertThat(sigma("F")).isCloseTo(5 / Math.sqrt(10), withinPercentage(10));
    }

    @Test
    void aFlatMarketRestsOnTheFloor() {
        list(FUTURE);
        zigZag(200, 0);

        assertThat(sigma("F")).isEqualTo(MarketVolatility.FLOOR_TICKS);
    }

    @Test
    void withNothingConfiguredItStartsFromAFifthOfThePriceAYear() {
        list(Instrument.future("F", TICK, null, "X"));
        quote("F", 5000);

        assertThat(sigma("F")).isCloseTo(perSecond(1000), within(1e-12));
    }

    @Test
    void optionsCountWhileTheyAreFreshTrustedAndNearTheMoney() {
        list(FUTURE, option("C", true, 5000), option("P", false, 4000));
        quote("F", 5000);
        quote("P", Bachelier.value(-1000, 900));
        assertThat(sigma("F")).isCloseTo(perSecond(1000), within(1e-12));

        nowNanos += Nanos.SECOND;
        quote("C", Bachelier.value(0, 2000));
        double blend = perSecond(Math.sqrt(0.25 * 2000 * 2000 + 0.75 * 1000 * 1000));
        assertThat(sigma("F")).isCloseTo(blend, withinPercentage(0.01));

        nowNanos += Nanos.SECOND;
        markets.get("C").interrupt();
        assertThat(sigma("F")).isCloseTo(perSecond(1000), within(1e-12));

        quote("C", Bachelier.value(0, 2000));
        nowNanos += 3 * Nanos.MINUTE;
        assertThat(sigma("F")).isCloseTo(perSecond(1000), within(1e-12));
    }

    @Test
    void aSpreadStartsFromTheConfiguredCorrelationAndThenLearnsTheRealOne() {
        list(FUTURE, Instrument.future("G", TICK, 1200.0, "X"), listed("S", new Instrument.Spread("F", "G", 0.5)));
        assertThat(sigma("S")).isCloseTo(perSecond(Math.sqrt(1e6 + 1.44e6 - 1.2e6)), within(1e-12));

        Random random = new Random(1);
        double front = 5000;
        double spread = -3;
        for (int second = 0; second < 7200; second++, nowNanos += Nanos.SECOND) {
            front += random.nextGaussian();
            spread += 0.05 * random.nextGaussian();
            quote("F", front);
            quote("G", front - spread);
        }
        assertThat(sigma("S")).isCloseTo(0.05, withinPercentage(20));
    }

    private void list(Instrument... instruments) {
        markets = MarketVolatility.linked(List.of(instruments), TUNING);
    }

    private void quote(String symbol, double mid) {
        markets.get(symbol).observe(nowNanos, mid);
    }

    private void zigZag(int seconds, int ticks) {
        for (int second = 0; second < seconds; second += 10, nowNanos += 10 * Nanos.SECOND) {
            quote("F", 5000 + (double) (ticks * (nowNanos / Nanos.SECOND / 10 % 2)));
        }
    }

    private double sigma(String symbol) {
        return markets.get(symbol).sigmaTicks(nowNanos, nowNanos + Nanos.HOUR);
    }

    private static double perSecond(double perYear) {
        return Sigma.perRootSecond(perYear, 23);
    }

    private static Instrument option(String symbol, boolean call, long strike) {
        return listed(symbol, new Instrument.Option(call, "F", BigDecimal.valueOf(strike), YEAR_NANOS));
    }

    private static Instrument listed(String symbol, Instrument.Kind kind) {
        return new Instrument(symbol, TICK, BigDecimal.ONE, 1, null, 23, "X", kind);
    }
}
