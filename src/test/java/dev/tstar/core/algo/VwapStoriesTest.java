package dev.tstar.core.algo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.server.config.tables.Calendars;
import java.time.ZoneId;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pit opens at 08:30 in Chicago. */
class VwapStoriesTest {
    private static final Instrument ES = Instrument.future(Pit.ES, Pit.TICK, 750.0, "EXCH");
    private static final int OPEN_MINUTE = 8 * 60 + 30;

    @ParameterizedTest
    @ValueSource(strings = {"1009", "1"})
    void withNoProfileAndSteadyVolumeItKeepsAnEvenPace(String code) {
        Pit pit = new Pit();
        pit.sell(
                100,
                AlgoParams.NONE
                        .with(Parameter.TARGET_STRATEGY, code)
                        .with(Parameter.PASSIVE, "N")
                        .with(Parameter.MAX_DURATION, "10"));
        trade(pit, 150, 20);
        assertThat(pit.filledQty()).isBetween(24L, 26L);
        trade(pit, 450, 20);

        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void itWaitsInALullAndTradesWithTheVolume() {
        Pit pit = new Pit();
        trade(pit, 1200, 50);
        pit.sell(100, Pit.crossing(Algo.VWAP, 10));
        trade(pit, 300, 5);
        assertThat(pit.filledQty()).isBetween(8L, 14L);
        trade(pit, 60, 200);
        assertThat(pit.filledQty()).isBetween(42L, 52L);
        trade(pit, 240, 50);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    /** The profile is in no particular unit, and a feed may show no trades at all. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 1000})
    void itFollowsTheProfileAtAnyLevelOfVolume(long level) {
        Pit pit = new Pit(ES.withVolumeProfile(busyFrom(OPEN_MINUTE, 5)));
        pit.sell(100, Pit.crossing(Algo.VWAP, 10));
        trade(pit, 300, 3 * level);
        assertThat(pit.filledQty()).isBetween(74L, 76L);
        trade(pit, 300, level);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aBreakHasNoShareOfTheOrder() {
        Pit pit = new Pit(ES.withVolumeProfile(busyFrom(OPEN_MINUTE + 5, 65))
                .withCalendar(Calendars.of("X,UTC,Mon-Fri,09:00,14:35:02~X,UTC,Mon-Fri,15:35,18:00")));
        pit.sell(100, Pit.crossing(Algo.VWAP, 10));
        trade(pit, 300, 10);
        pit.pass(3600);
        assertThat(pit.filledQty()).isBetween(24L, 26L);
        trade(pit, 301, 30);

        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void afterARestartTheRestIsSpreadOverTheVolumeToCome() {
        Pit pit = new Pit();
        pit.sell(100, Pit.crossing(Algo.VWAP, 10));
        trade(pit, 120, 20);
        pit.restartAfter(180);
        trade(pit, 150, 20);
        assertThat(pit.filledQty()).isBetween(59L, 61L);
        trade(pit, 150, 20);

        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void soIsARaisedQuantity() {
        Pit pit = new Pit();
        pit.sell(100, Pit.crossing(Algo.VWAP, 10));
        trade(pit, 300, 20);
        pit.amend(200, AlgoParams.NONE);
        trade(pit, 150, 20);

        assertThat(pit.filledQty()).isBetween(123L, 127L);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void lotsRestFurtherAheadInAQuietMarketThanInAFastOne() {
        // A lot is due every 3 s, and the leeway is at its least, 30 s, and then at its most, 90 s.
        assertThat(restingQtyAtVolatility("3000")).isEqualTo(10);
        assertThat(restingQtyAtVolatility("100")).isEqualTo(30);
    }

    private static long restingQtyAtVolatility(String volatility) {
        Pit pit = new Pit();
        pit.book("5000x100", "5000.25x100");
        pit.sell(600, AlgoParams.of(Algo.VWAP).with(Parameter.VOLATILITY, volatility));
        return pit.parent().reservedQty();
    }

    /** Three times as busy for so many minutes. */
    private static VolumeProfile busyFrom(int minute, int minutes) {
        double[] byMinute = new double[VolumeProfile.DAY_MINUTES];
        Arrays.fill(byMinute, 0.01);
        Arrays.fill(byMinute, minute, minute + minutes, 0.03);
        return VolumeProfile.of(ZoneId.of("America/Chicago"), byMinute);
    }

    private static void trade(Pit pit, int seconds, long qtyEachSecond) {
        for (int second = 0; second < seconds; second++) {
            pit.pass(1);
            if (qtyEachSecond > 0) {
                pit.trade(Side.BUY, qtyEachSecond);
            }
        }
    }
}
