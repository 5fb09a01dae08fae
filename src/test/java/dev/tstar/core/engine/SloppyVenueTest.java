package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.OrderStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Venues that leave fields out, use them in their own way, or do not support every request. */
class SloppyVenueTest {
    private final Desk desk = new Desk();

    @Test
    void aRejectThatSaysTheOrderStillWorksFreesNothing() {
        ScriptedChild child = desk.start(resting(100)).ack();

        child.says("17=A|150=8|39=0|103=6");
        child.status();
        desk.pass(5);

        assertThat(desk.toVenue()).containsExactly("H C1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"150=8|39=8|37=NONE", "150=I|39=8|37=0"})
    void aStatusRequestRejectedWithNoReasonFreesNothing(String answer) {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.restart();

        child.says("17=0|" + answer);
        desk.pass(5);
        child.fill(100);

        assertThat(desk.children).hasSize(1);
        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0");
    }

    @Test
    void aCutThatShowsInLeavesQtyAloneReturnsTheRest() {
        desk.start(resting(100)).ack().says("17=A|150=D|39=0|38=100|14=0|151=70");

        assertThat(desk.engine.ledger().child(desk.child(1).order.clOrdId()).qty())
                .isEqualTo(70);
    }

    @Test
    void aReplaceThatIsConfirmedButNotMadeIsFollowedByACancel() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));

        child.answers("35=8|17=A|150=5|39=0|38=100|14=0");

        assertThat(desk.toVenue()).containsExactly("G C1 60", "F C1");
    }

    @Test
    void aReplaceWhoseAnswerWasLostIsFoundEvenAfterItWasGivenUp() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        child.replaceUnreported();
        desk.pass(3);

        child.statusByClOrdId();
        child.statusByClOrdId();
        child.refuseChange();
        desk.pass(2);

        assertThat(desk.toOms()).endsWith("P2 REPLACED NEW 0/60");
        assertThat(child.wasNamedRightly()).isTrue();
    }

    @Test
    void anUnreadableAnswerIsNotAskedForAgainAtOnce() {
        ScriptedChild child = desk.start(resting(100)).ack();

        for (int i = 0; i < 5; i++) {
            child.says("17=0|150=I|150=0|39=0");
        }

        assertThat(desk.toVenue()).containsExactly("H C1");
    }

    @Test
    void aFillWithNoClOrdIdIsKnownByItsOrderId() {
        desk.start(resting(100)).ack();

        desk.hear("35=8|37=V1|17=A|150=F|39=1|32=30|31=1000|14=30");

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 30/70");
    }

    @Test
    void aSecondFillUnderTheSameExecIdIsNotLost() {
        ScriptedChild child = desk.start(resting(100)).ack();

        child.says("17=A|150=F|39=1|32=30|31=1000|14=30");
        child.says("17=A|150=F|39=1|32=30|31=1000|14=60");
        child.says("17=0|150=I|39=1|14=60");
        desk.pass(5);

        assertThat(desk.toOms()).endsWith("P TRADE PARTIALLY_FILLED 60/40");
    }

    @ParameterizedTest
    @ValueSource(strings = {"17=A|19=A", "17=A", "17=C|32=30|31=1000"})
    void aBustThatNamesItsFillInAnyWayIsPassedOnOnce(String naming) {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.says("17=A|150=F|39=1|32=30|31=1000");
        child.says("17=B|150=F|39=1|32=20|31=1000");

        child.says("150=H|39=1|" + naming);
        child.says("150=H|39=1|" + naming);
        child.says("17=A|150=F|39=1|32=30|31=1000|14=30");

        assertThat(desk.toOms()).hasSize(3).endsWith("P TRADE_CANCEL PARTIALLY_FILLED 20/80");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aBustWithNoCumQtyIsNotBookedAgainBecauseTheOrderIsStillCalledFilled() {
        ScriptedChild child = desk.start(taking(100));
        child.says("17=A|150=F|39=2|32=100|31=1001");

        child.says("17=B|19=A|150=H|39=2");
        child.says("17=0|150=I|39=2");
        desk.pass(20);

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0", "P TRADE_CANCEL DONE_FOR_DAY 0/0");
    }

    @Test
    void aCorrectionThatItsBustOvertookBringsNothingBack() {
        ScriptedChild child = desk.start(taking(100));
        child.says("17=A|150=F|39=2|32=100|31=1001");

        child.says("17=C|19=A|150=H|39=2");
        child.says("17=B|19=A|150=G|39=2|32=80|31=1001");

        assertThat(desk.toOms()).endsWith("P TRADE_CANCEL DONE_FOR_DAY 0/0");
        assertThat(desk.alerts()).containsExactly(Alert.UNKNOWN_EXECUTION);
    }

    @Test
    void aBustTakesBackAllOfAFillThatWasPartlyTakenForAnInferredOne() {
        ScriptedChild child = desk.start(resting(100)).ack();
        VenueInput.Report inferred = child.fillUnreported(30, BID);
        desk.restart();
        child.status();
        VenueInput.Report overtaken = child.fillUnreported(20, BID);
        child.fill(10);
        desk.tell(inferred);
        desk.tell(overtaken);

        child.correct(inferred, 0, 0);

        assertThat(desk.lastReport().cumQty()).isEqualTo(30);
    }

    @Test
    void aPriceThatHadToBeGuessedIsCorrectedWhenTheFillComes() {
        ScriptedChild child = desk.start(taking(100));
        desk.restart();
        child.says("17=0|150=I|39=2|14=100");

        child.says("17=A|150=F|39=2|32=100|31=1000|14=100");
        child.says("17=A|150=F|39=2|32=100|31=1000|14=100");

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0", "P TRADE_CORRECT FILLED 100/0");
        assertThat(desk.lastReport().avgPrice()).isEqualByComparingTo("1000");
    }

    @Test
    void filledWithNoCumQtyMeansTheQuantityThatTheReportGives() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));

        child.answers("35=8|17=A|150=F|39=2|38=60|32=60|31=1000");

        assertThat(desk.toOms()).endsWith("P2 REPLACED FILLED 60/0");
    }

    @Test
    void aPriceThatTheExchangeAdjustsThroughTheLimitRaisesAnAlertButHaltsNothing() {
        ScriptedChild child = desk.start(resting(100)).ack();

        VenueInput.Report correction = child.correct(child.fill(30), 20, BID + 1);
        child.correct(correction, 0, 0);

        assertThat(desk.alerts()).containsExactly(Alert.FILL_OUTSIDE_LIMIT);
        assertThat(desk.parent().isHeld()).isFalse();
    }

    @Test
    void anAbsurdCumQtyThatNobodyConfirmsIsNotBooked() {
        ScriptedChild child = desk.start(taking(100));

        child.says("17=A|150=F|39=2|32=40|31=1001|14=1000000000");
        child.statusUnknown();
        desk.pass(5);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 40/60", "P TRADE FILLED 100/0");
    }

    @Test
    void withNoStatusRequestsAParentWhoseFillWentMissingCanStillBeCancelled() {
        desk.start(taking(300)).says("17=A|150=4|39=4|14=40");

        desk.cancel("X", "P");
        desk.pass(11);

        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 40/0");
    }

    @Test
    void withNoStatusRequestsAParentWhoseChildIsUnknownCanStillBeCancelled() {
        ScriptedChild child = desk.start(taking(300)).ack();
        desk.pass(2);
        child.answers("35=9|39=8|102=1");

        desk.cancel("X", "P");
        desk.pass(9);
        assertThat(desk.parent().isLive()).isTrue();
        desk.pass(2);

        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
        assertThat(desk.children).hasSize(1);
    }

    @Test
    void aParentWhoseChildTheVenueHasForgottenExpiresAtItsEnd() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.restart();
        child.statusUnknown();

        desk.pass(66);

        assertThat(desk.toOms()).containsExactly("P EXPIRED EXPIRED 0/0");
    }

    @Test
    void aFilledParentStaysFilledWhileALateCumQtyIsLookedInto() {
        ScriptedChild child = desk.start(taking(100));
        child.fill(100);

        child.says("17=B|150=4|39=4|14=101");

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
    }
}
