package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.SPREAD;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static dev.tstar.core.engine.Desk.twap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.OrderStatus;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What venues do to routers. */
class VenueScenariosTest {
    private final Desk desk = new Desk();

    @Test
    void aCancelIsRefusedAndTheFillComesSecondsLater() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.operate(OperatorInput.Action.PAUSE);
        desk.operate(OperatorInput.Action.RESUME);

        child.refuseChange();
        child.statusUnknown();
        desk.pass(6);
        assertThat(desk.toVenue()).contains("F C1", "H C1").noneMatch(line -> line.startsWith("D"));

        child.fill(100);
        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0");
    }

    @Test
    void aFullFillComesBeforeItsAck() {
        ScriptedChild child = desk.start(resting(100));

        child.fill(100);
        child.ack();
        desk.pass(20);

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0");
        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.engine.hasOpenChildren()).isFalse();
    }

    @Test
    void aChildIsKnownBeforeItsOrderLeaves() {
        List<Boolean> knownAtSend = new ArrayList<>();
        Ledger ledger = new Ledger();
        Outbox outbox = new Outbox() {
            @Override
            public void record(Fact fact) {}

            @Override
            public void send(ClientMessage message) {}

            @Override
            public void send(VenueRequest request) {
                knownAtSend.add(ledger.child(request.clOrdId()) != null);
            }

            @Override
            public void requestSnapshot(String symbol) {}
        };
        desk.engine = Engine.start(desk.settings, ledger, outbox, desk.now);
        desk.tell(new VenueInput.Up(VENUE));
        desk.book(BID, ASK, 100);

        desk.send("P", taking(100));

        assertThat(knownAtSend).containsExactly(true);
    }

    @Test
    void aCancelRejectAfterTheFillChangesNothing() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.operate(OperatorInput.Action.PAUSE);
        child.fill(100);
        desk.forgetMessages();

        child.refuseChange();
        desk.pass(5);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.toOms()).isEmpty();
        assertThat(desk.toVenue()).isEmpty();
    }

    @Test
    void canceledAndThenRejectedReleasesTheQuantityOnce() {
        ScriptedChild child = desk.start(resting(100)).ack();

        child.canceled();
        child.reject("unknown order");
        desk.pass(1.5);

        assertThat(desk.toVenue()).containsExactly("D C2 100@1000");
        assertThat(desk.parent().reservedQty()).isEqualTo(100);
    }

    @Test
    void aFillUnderTheOldIdWhileAReplaceIsPendingAndThenRefusedCountsOnce() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));

        child.fill(30);
        child.refuseChange();
        child.status();
        desk.pass(1);
        child.canceled();

        assertThat(desk.toVenue()).startsWith("G C1 60", "H C1", "F C1");
        assertThat(desk.toOms())
                .containsExactly(
                        "P2 PENDING_REPLACE PENDING_REPLACE 0/100",
                        "P TRADE PENDING_REPLACE 30/70",
                        "P2 REPLACED PARTIALLY_FILLED 30/30");
    }

    @Test
    void aFillAfterTheCancelCutsTheChildThatTookItsPlace() {
        ScriptedChild first = desk.start(resting(100)).ack();
        first.canceled();
        desk.pass(1.5);
        desk.child(2).ack();

        first.fill(40);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 40/60");
        assertThat(desk.toVenue()).containsExactly("D C2 100@1000", "G C2 60");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aFillAfterTheCancelThatOverfillsTheParentIsBookedWithAnAlert() {
        ScriptedChild first = desk.start(resting(100)).ack();
        first.canceled();
        desk.pass(1.5);
        desk.child(2).fill(100);

        first.fill(40);

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0", "P TRADE FILLED 140/0");
        assertThat(desk.alerts()).containsExactly(Alert.OVERFILL);
    }

    @Test
    void aParentCompletedByALateFillIsFilledOnlyOnceItsOtherChildIsGone() {
        ScriptedChild first = desk.start(resting(100)).ack();
        first.canceled();
        desk.pass(1.5);

        first.fill(100);
        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 100/0");
        assertThat(desk.toVenue()).endsWith("F C2");

        desk.child(2).canceled();
        assertThat(desk.toOms()).containsExactly("P RESTATED FILLED 100/0");
    }

    @Test
    void aFillThatComesAgainCountsOnceAcrossARestartToo() {
        Report fill = desk.start(resting(100)).ack().fill(30);

        desk.tell(fill);
        desk.restart();
        desk.tell(fill);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 30/70");
    }

    @Test
    void statusRepliesAreNoDuplicatesOfEachOther() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.restart();
        child.status();
        desk.restart();
        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).contains("reconciled");

        child.status();

        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).isNull();
    }

    @Test
    void aCumQtyAboveOurSumPausesTheParentUntilTheyAgree() {
        ScriptedChild child = desk.start(taking(300));
        Report overtaken = child.fillUnreported(60, ASK);

        child.fill(40);
        child.status();
        desk.pass(3);
        assertThat(desk.toVenue()).containsExactly("H C1");

        desk.tell(overtaken);
        desk.pass(1);
        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 40/260", "P TRADE PARTIALLY_FILLED 100/200");
        assertThat(desk.toVenue()).containsExactly("D C2 100@1001 IOC");
    }

    @Test
    void aFillThatNeverComesIsInferredAndNotCountedAgainIfItDoes() {
        ScriptedChild child = desk.start(taking(100));
        Report lost = child.fillUnreported(60, ASK - 1);
        child.fill(40);
        child.status();

        desk.pass(5);
        assertThat(desk.lastReport().trade().price()).isEqualByComparingTo("1000");
        desk.tell(lost);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 40/60", "P TRADE FILLED 100/0");
        assertThat(desk.alerts()).containsExactly(Alert.FILL_INFERRED);

        child.correct(lost, 0, 0);
        assertThat(desk.toOms()).containsExactly("P TRADE_CANCEL DONE_FOR_DAY 40/0");
    }

    @Test
    void aFillOf101IsRecordedAndHaltsTheParent() {
        desk.start(taking(300)).fill(101);
        desk.pass(5);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 101/199");
        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.alerts()).containsExactly(Alert.OVERFILL);

        desk.operate(OperatorInput.Action.RESUME);
        assertThat(desk.toVenue()).containsExactly("D C2 100@1001 IOC");
    }

    @Test
    void aFillThroughTheChildsLimitHaltsTheParent() {
        desk.tell(desk.start(taking(300)).fillUnreported(100, ASK + 1));

        assertThat(desk.alerts()).containsExactly(Alert.FILL_OUTSIDE_LIMIT);
        assertThat(desk.parent().isHeld(Hold.HALTED)).isTrue();
    }

    @Test
    void aCorrectionAndABustArePassedOnAndTheFinishedParentStaysFinished() {
        ScriptedChild child = desk.start(taking(100));
        Report fill = child.fill(100);
        String fillId = desk.lastReport().execId();

        Report correction = child.correct(fill, 80, ASK - 1);
        assertThat(desk.lastReport().trade().execRefId()).isEqualTo(fillId);
        assertThat(desk.lastReport().avgPrice()).isEqualByComparingTo("1000");
        String correctionId = desk.lastReport().execId();

        desk.tell(child.correct(correction, 0, 0));
        assertThat(desk.lastReport().trade().execRefId()).isEqualTo(correctionId);
        desk.pass(20);

        assertThat(desk.toOms())
                .containsExactly(
                        "P TRADE FILLED 100/0", "P TRADE_CORRECT DONE_FOR_DAY 80/0", "P TRADE_CANCEL DONE_FOR_DAY 0/0");
        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.engine.ledger().position(OMS, ES).netQty()).isZero();
    }

    @Test
    void aBustThatPutsAChildBackOnTheBookIsCancelled() {
        ScriptedChild child = desk.start(resting(100)).ack();
        Report fill = child.fill(100);

        child.backOnTheBook();
        child.correct(fill, 0, 0);

        assertThat(desk.toVenue()).containsExactly("F C1");
    }

    @Test
    void aBustOfAnExecutionThatWeNeverHadRaisesAnAlert() {
        ScriptedChild child = desk.start(resting(100)).ack();

        child.correct(child.fillUnreported(30, BID), 0, 0);

        assertThat(desk.alerts()).containsExactly(Alert.UNKNOWN_EXECUTION);
        assertThat(desk.toVenue()).containsExactly("H C1");
    }

    @Test
    void aRestatementReturnsTheRestToTheParentOnce() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.tell(new VenueInput.Down(VENUE));

        desk.tell(child.restate(70));

        assertThat(desk.parent().freeQty()).isEqualTo(30);
    }

    @ParameterizedTest
    @EnumSource(names = {"CANCELED", "EXPIRED"})
    void anUnsolicitedEndAfter30ReturnsTheRestToTheParentOnce(Standing how) {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.fill(30);

        child.end(how);
        child.end(how);
        desk.pass(30);

        assertThat(desk.toVenue()).filteredOn(line -> line.startsWith("D")).containsExactly("D C2 70@1000");
    }

    @Test
    void aReportForAnUnknownOrderOrFromAnotherVenueRaisesAnAlert() {
        ScriptedChild child = desk.start(resting(100)).ack();
        Report fill = child.fillUnreported(30, BID);

        desk.tell(child.report(Event.TRADE, Standing.WORKING, "stranger", fill.trade(), ""));
        desk.tell(new Report(
                "OTHER",
                fill.clOrdId(),
                null,
                null,
                Event.TRADE,
                Standing.WORKING,
                fill.trade(),
                null,
                null,
                null,
                null,
                ""));

        assertThat(desk.alerts()).containsExactly(Alert.UNKNOWN_ORDER, Alert.UNKNOWN_ORDER);
        assertThat(desk.parent().filledQty()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSpreadFillAndItsLegsCountOnce(boolean legsFirst) {
        ScriptedChild child =
                desk.start(order(SPREAD, Side.BUY, 100, BID, twap(1))).ack();
        Report fill = child.fillUnreported(30, BID);
        VenueInput.Trade legTrade = new VenueInput.Trade("leg", null, 30, BigDecimal.TEN, Liquidity.ADDED);
        Report leg = child.report(Event.LEG_TRADE, Standing.WORKING, fill.clOrdId(), legTrade, "");

        (legsFirst ? List.of(leg, leg, fill) : List.of(fill, leg, leg)).forEach(desk::tell);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 30/70");
    }
}
