package dev.tstar.core.algo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.server.config.tables.Calendars;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pit opens on Monday 2 March 2026 at 14:30 UTC. Clocks in Chicago go forward on the Sunday after. */
class HoursStoriesTest {
    private static final Instrument ES = Instrument.future(Pit.ES, Pit.TICK, 750.0, "EXCH");
    private static final String LUNCH_AT_ONE_MINUTE = "X,UTC,Mon-Fri,09:00,14:31~X,UTC,Mon-Fri,15:31,18:00";
    private static final String CHICAGO = "X,America/Chicago,Mon-Fri,08:30,15:00~X,America/Chicago,2026-03-04,,";

    @Test
    void aTwapKeepsItsPaceAcrossABreak() {
        Pit pit = pit(LUNCH_AT_ONE_MINUTE);
        pit.sell(120, Pit.crossing(Algo.TWAP, 2));
        pit.pass(3660);
        assertThat(pit.filledQty()).isEqualTo(58);
        pit.pass(10);
        assertThat(pit.filledQty()).isEqualTo(68);
        pit.pass(60);

        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.largestChildQty()).isEqualTo(1);
        assertThat(pit.sent()).noneMatch(child -> Pit.seconds(child) >= 58 && Pit.seconds(child) < 3660);
        assertThat(pit.facts(Fact.AlertRaised.class)).isEmpty();
    }

    @Test
    void theHorizonDoesNotRunDuringABreak() {
        Pit pit = pit("X,UTC,Mon-Fri,09:00,14:30:22~X,UTC,Mon-Fri,15:30,18:00");
        pit.sell(100, Pit.CROSSING);
        pit.pass(3700);

        assertThat(pit.largestChildQty()).isEqualTo(1);
        assertThat(Pit.seconds(pit.parent().finished())).isCloseTo(3580 + Pit.PAPER_HORIZON, within(0.5));
    }

    @Test
    void aRestartDuringABreakBringsNoBurst() {
        Pit pit = pit(LUNCH_AT_ONE_MINUTE);
        pit.sell(120, Pit.crossing(Algo.TWAP, 2));
        pit.pass(100);
        pit.restartAfter(1000);
        pit.pass(2570);

        assertThat(pit.filledQty()).isEqualTo(68);
        assertThat(pit.largestChildQty()).isEqualTo(1);
    }

    @Test
    void restingChildrenAreCancelledBeforeAClose() {
        Pit pit = pit(LUNCH_AT_ONE_MINUTE);
        pit.sellAtOrAbove("5000.25", 10, AlgoParams.of(Algo.TWAP));
        pit.pass(57.9);
        assertThat(pit.resting()).isNotEmpty();
        pit.pass(0.2);
        assertThat(pit.resting()).isEmpty();
        pit.pass(3610);
        assertThat(pit.resting()).isNotEmpty();
    }

    @Test
    void theDefaultEndIsCappedAtAnEarlyClose() {
        Pit pit = pit("X,UTC,Mon-Fri,09:00,18:00~X,UTC,2026-03-02,09:00,14:31");
        pit.sell(55, AlgoParams.of(Algo.TWAP).with(Parameter.PASSIVE, "N"));
        assertThat(Nanos.toInstant(pit.parent().terms().endNanos())).isEqualTo("2026-03-02T14:30:55Z");
        pit.pass(56);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void anEndInABreakMovesToBeforeIt() {
        Pit pit = pit(LUNCH_AT_ONE_MINUTE);
        pit.sell(
                10,
                AlgoParams.of(Algo.POV)
                        .with(Parameter.PARTICIPATION_RATE, "0.1")
                        .with(Parameter.END_TIME, "20260302-15:00:00"));
        pit.pass(56);
        assertThat(pit.children()).containsExactly(Purpose.CLOSING + " 10@5000");
    }

    @Test
    void aDurationThatRunsExactlyToABreakEndsBeforeIt() {
        Pit pit = pit(LUNCH_AT_ONE_MINUTE);
        pit.sell(55, Pit.crossing(Algo.TWAP, 1));
        pit.pass(56);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aDayOrderIsDoneWithItsTradeDate() {
        Pit pit = pit("X,UTC,Sun-Thu,15:00,14:31");
        pit.sellAtOrAbove("6000", 10, AlgoParams.of(Algo.TWAP).with(Parameter.END_TIME, "20260302-16:00:00"));
        pit.pass(60);
        assertThat(pit.parent().status()).isEqualTo(OrderStatus.DONE_FOR_DAY);
        assertThat(pit.reports).last().isInstanceOfSatisfying(ClientMessage.Execution.class, report -> {
            assertThat(report.execType()).isEqualTo(ClientMessage.ExecType.DONE_FOR_DAY);
            assertThat(report.leavesQty()).isZero();
        });
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-06T14:00:00Z, 2026-03-06T14:30:00Z",
        "2026-03-06T20:30:00Z, 2026-03-06T20:30:00Z",
        "2026-03-09T13:00:00Z, 2026-03-09T13:30:00Z",
        "2026-03-09T13:45:00Z, 2026-03-09T13:45:00Z"
    })
    void anOrderStartsAtTheOpenInTheExchangesOwnZone(Instant sent, Instant start) {
        Pit pit = pitAt(sent);
        pit.sell(10, Pit.crossing(Algo.TWAP, 1));
        pit.pass(1900);

        assertThat(Nanos.toInstant(pit.parent().terms().startNanos())).isEqualTo(start);
        assertThat(pit.sent().get(0).timeNanos()).isEqualTo(Nanos.of(start) + 3 * Nanos.SECOND + 1);
        assertThat(pit.filledQty()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-04T15:00:00Z, it opens at 2026-03-05T14:30:00Z",
        "2026-03-06T20:59:57Z, or closing",
        "2026-03-07T15:00:00Z, it opens at 2026-03-09T13:30:00Z",
        "2026-03-09T20:30:00Z, it opens at 2026-03-10T13:30:00Z"
    })
    void anOrderOnAHolidayOrAfterTheCloseIsDenied(Instant sent, String why) {
        Pit pit = pitAt(sent);
        pit.sell(10, Pit.CROSSING);

        Denial denial = pit.facts(Fact.RequestDenied.class).get(0).denial();
        assertThat(denial.code()).isEqualTo(Denial.Code.MARKET_CLOSED);
        assertThat(denial.text()).contains(why);
    }

    @Test
    void pricesBeforeTheOpenDoNotMoveTheVolatility() {
        Pit pit = pit("X,UTC,Mon-Fri,14:40,18:00");
        for (int second = 0; second < 599; second++) {
            pit.book(second % 2 == 0 ? "4990x18" : "5000x18", "5000.25x20");
            pit.pass(1);
        }
        pit.book("5000x18,4999.75x36,4999.5x46", "5000.25x20");
        pit.sell(100, AlgoParams.of(Algo.ARRIVAL));
        pit.pass(1);
        assertThat(pit.parent().arrival().horizonSeconds()).isCloseTo(Pit.PAPER_HORIZON, within(1e-6));
    }

    @Test
    void theJumpAcrossAShortSilentBreakDoesNotMoveTheVolatility() {
        assertThat(sigmaAfterABreak(5010)).isCloseTo(sigmaAfterABreak(5000), within(1e-9));
    }

    @Test
    void aClOrdIdIsFreedByTheCalendarsTradeDateAndNotByMidnightInUtc() {
        Pit pit = pit("X,America/Chicago,Sun-Thu,17:00,16:00");
        pit.tell(new ClientInput.DailyClOrdIds(Pit.OMS));
        for (double hours : new double[] {0, 7, 2, 1}) {
            // 08:30, 15:30, 17:30 and 18:30 in Chicago. UTC's date turns at 18:00.
            pit.pass(hours * 3600);
            pit.sell(1, AlgoParams.of(Algo.SWEEP));
            pit.pass(1);
        }
        assertThat(pit.facts(Fact.ParentAccepted.class))
                .extracting(Pit::seconds)
                .containsExactly(0.0, 9 * 3600 + 2.0);
        assertThat(pit.facts(Fact.RequestDenied.class))
                .extracting(denied -> denied.denial().code())
                .containsExactly(Denial.Code.DUPLICATE_ID, Denial.Code.DUPLICATE_ID);
    }

    @Test
    void aDeniedClOrdIdIsFreedByACalendarThatAReloadBrought() {
        Pit pit = new Pit(ES);
        pit.tell(new ClientInput.DailyClOrdIds(Pit.OMS));
        Instrument reloaded = ES.withCalendar(Calendars.of("X,UTC,Sun-Thu,15:00,14:45"));
        pit.tell(new OperatorInput.Reload("ann", List.of(reloaded), LimitTable.forAll(Limits.DEFAULT), ""));
        pit.sell(0, Pit.CROSSING);
        pit.pass(3600);
        pit.sell(1, Pit.CROSSING);
        assertThat(pit.facts(Fact.ParentAccepted.class)).hasSize(1);
    }

    @Test
    void theLastChildIsPricedToFillWhole() {
        Pit pit = new Pit(ES.withMinQty(4));
        pit.book("5000x2,4999.75x36", "5000.25x20");
        pit.sell(5, Pit.crossing(Algo.TWAP, 1));
        pit.pass(30);
        assertThat(pit.children()).containsExactly(Purpose.DUE + " 5@4999.75");
    }

    @Test
    void theLastChildWaitsUntilTheBookShowsAllOfIt() {
        Pit pit = new Pit(ES.withMinQty(4));
        pit.book("5000x2,4999.75x36", "5000.25x20");
        pit.sellAtOrAbove("5000", 5, Pit.crossing(Algo.TWAP, 1));
        pit.pass(30);
        assertThat(pit.sent()).isEmpty();
        pit.book("5000x5,4999.75x36", "5000.25x20");
        assertThat(pit.children()).containsExactly(Purpose.DUE + " 5@5000");
    }

    @Test
    void aQuantityThatNoChildrenAddUpToFillsAsFarAsItCan() {
        Pit pit = new Pit(ES.withMinQty(4));
        Limits childrenOfFive = new Limits(100, new BigDecimal("1e9"), 100, 5, 20, 100, Set.of(), 1000, 100);
        pit.tell(new OperatorInput.SetLimits("ann", LimitTable.forAll(childrenOfFive)));
        pit.sell(7, Pit.crossing(Algo.TWAP, 1));
        pit.pass(30);
        assertThat(pit.filledQty()).isEqualTo(5);
        assertThat(pit.parent().finished().text()).isEqualTo("The last 2 are below the venue's minimum of 4");
    }

    @Test
    void childrenKeepToTheVenuesMinimumAndStrandNoRemainder() {
        Pit pit = new Pit(ES.withMinQty(4));
        pit.sell(41, Pit.crossing(Algo.TWAP, 1));
        pit.pass(30);
        assertThat(pit.filledQty()).isBetween(20L, 24L);
        pit.pass(30);

        assertThat(pit.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(pit.sent()).extracting(Fact.ChildSent::qty).containsOnly(4L, 5L);
    }

    @Test
    void anOrderBelowTheMinimumIsDenied() {
        Pit pit = new Pit(ES.withMinQty(4));
        pit.sell(3, Pit.CROSSING);
        assertThat(pit.facts(Fact.RequestDenied.class).get(0).denial().describe())
                .isEqualTo("BAD_QUANTITY: OrderQty(38) 3 is below the venue's minimum of 4");
    }

    /** The feed says nothing from 14:33:50 until the market reopens at 14:35, at that price. */
    private static double sigmaAfterABreak(int price) {
        Pit pit = pit("X,UTC,Mon-Fri,09:00,14:34~X,UTC,Mon-Fri,14:35,18:00");
        quote(pit, 5000, 230);
        pit.pass(70);
        quote(pit, price, 60);
        pit.sell(100, AlgoParams.of(Algo.ARRIVAL));
        return pit.reading().sigmaTicks();
    }

    private static void quote(Pit pit, int price, int seconds) {
        for (int second = 0; second < seconds; second++) {
            pit.book(price + (second % 2 == 0 ? "x18" : ".25x18"), price + ".5x20");
            pit.pass(1);
        }
    }

    private static Pit pit(String calendarRows) {
        return new Pit(ES.withCalendar(Calendars.of(calendarRows)));
    }

    private static Pit pitAt(Instant now) {
        Pit pit = pit(CHICAGO);
        pit.restartAfter(Nanos.toSeconds(Nanos.of(now) - Nanos.of(Instant.parse("2026-03-02T14:30:00Z"))));
        return pit;
    }
}
