package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.risk.Breaker;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An engine that starts on yesterday's facts. */
class RestartScenariosTest {
    private final Desk desk = new Desk();

    @Test
    void theArrivalPriceAndTheTimeSurviveAndTheTimeDownIsCaughtUpWithoutABurst() {
        desk.send("P", order(ES, Side.BUY, 120, null, crossingTwap(2)));
        desk.trade(10);
        desk.book(BID + 4, ASK + 4, 100);

        desk.now += 40 * Nanos.SECOND;
        desk.restart();
        desk.trade(2);
        assertThat(desk.parent().filledQty()).isBetween(12L, 16L);

        desk.trade(69);
        assertThat(desk.lastReport().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.lastReport().arrival().priceTicks()).isEqualTo(1000.5);
    }

    @Test
    void aParentWhoseEndPassedLongAgoExpiresRatherThanSweeps() {
        desk.send("P", order(ES, Side.BUY, 120, null, crossingTwap(2)));

        desk.now += Nanos.HOUR;
        desk.restart();

        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.toOms()).endsWith("P EXPIRED EXPIRED 0/0");
    }

    @Test
    void aChildThatWasJournaledButNeverLeftIsReleasedOnlyOnceItCannotBeOnItsWay() {
        ScriptedChild child = desk.start(taking(100));
        desk.restart();

        child.statusUnknown();
        desk.pass(5);
        assertThat(desk.children).hasSize(1);

        child.gapFilled();
        child.statusUnknown();
        desk.pass(1);
        assertThat(desk.toVenue()).endsWith("D C2 100@1001 IOC");
    }

    @Test
    void manyChildrenLostInOneCrashAreNoRunOfRejects() {
        desk.book(BID, ASK, 1000);
        for (int number = 1; number <= Breaker.MAX_REJECTS_IN_A_ROW; number++) {
            desk.send("P" + number, taking(1));
        }
        List<ScriptedChild> lost = List.copyOf(desk.children);
        desk.restart();
        desk.book(BID, ASK, 1000);

        lost.forEach(ScriptedChild::gapFilled);
        lost.forEach(ScriptedChild::statusUnknown);
        desk.pass(1);

        assertThat(desk.alerts()).isEmpty();
        assertThat(desk.children).hasSize(2 * Breaker.MAX_REJECTS_IN_A_ROW);
    }

    @Test
    void aParentWhoseChildTheVenueHasForgottenIsParkedAndCanBeCancelled() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.restart();
        child.statusUnknown();

        desk.pass(15);
        assertThat(desk.parent().isHeld(Hold.PARKED)).isTrue();
        assertThat(desk.alerts()).containsExactly(Alert.PARKED);

        desk.cancel("X", "P");
        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
        assertThat(desk.children).hasSize(1);
    }

    @Test
    void aParkedParentGoesOnWhenTheVenueAnswersAfterAll() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.restart();
        desk.pass(15);

        child.canceled();
        desk.pass(1.5);

        assertThat(desk.parent().isHeld()).isFalse();
        assertThat(desk.toVenue()).endsWith("D C2 100@1000");
    }

    @Test
    void aCancelWaitsForASilentVenueUntilAnOperatorWritesTheChildOff() {
        desk.start(resting(100)).ack();
        desk.restart();
        desk.cancel("X", "P");
        desk.operate(OperatorInput.Action.WRITE_OFF);
        desk.pass(60);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.PENDING_CANCEL);

        desk.operate(OperatorInput.Action.WRITE_OFF);

        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
    }

    @Test
    void aParentWhoseInstrumentHasChangedIsCancelled() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.settings = EngineSettings.of(
                List.of(Instrument.future(ES, TickSize.of("0.5"), 750.0, VENUE)), desk.settings.limits());

        desk.restart();
        child.canceled();

        assertThat(desk.lastReport().text()).isEqualTo("ES is no longer configured as it was");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, -Nanos.HOUR})
    void noIdRepeatsAfterARestartInTheSameMillisecondOrWithTheClockPutBack(long stepNanos) {
        for (int run = 1; run <= 3; run++) {
            desk.send("P" + run, taking(10));
            desk.child(run).fillWhatIsLeft();
            desk.now += stepNanos;
            desk.restart();
        }

        assertThat(desk.children).extracting(child -> child.order.clOrdId()).doesNotHaveDuplicates();
        assertThat(desk.reports)
                .extracting(report -> ((ClientMessage.Execution) report).execId())
                .hasSize(6)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-03-02T23:59:30Z", "2026-03-08T07:59:30Z", "2026-10-25T00:59:30Z"})
    void midnightAndDaylightSavingPassUnnoticed(String start) {
        desk.now = Nanos.of(Instant.parse(start));
        desk.restart();
        desk.send("P", order(ES, Side.BUY, 60, null, crossingTwap(1)));

        assertThat(desk.trade(60))
                .extracting(child -> child.order.qty())
                .hasSize(60)
                .containsOnly(1L);
    }

    @Test
    void aFinishedParentLeavesMemoryWhileItsIdStaysUsedAndItsPositionHeld() {
        desk.start(taking(100)).fill(100);

        desk.pass(25 * 3600);
        desk.restart();
        desk.send("P", taking(100));

        assertThat(desk.engine.ledger().parents()).isEmpty();
        assertThat(desk.toOms()).endsWith("P denied DUPLICATE_ID");
        assertThat(desk.engine.ledger().position(OMS, ES).netQty()).isEqualTo(100);
    }
}
