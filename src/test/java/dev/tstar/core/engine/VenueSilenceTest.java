package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A venue that does not answer, says no, or goes away. */
class VenueSilenceTest {
    private final Desk desk = new Desk();

    @Test
    void anOrderWithNoAnswerIsAskedAfterAndCancelledButNeverSentAgain() {
        desk.start(taking(100));

        desk.pass(2);
        assertThat(desk.toVenue()).containsExactly("H C1", "F C1");
        desk.pass(120);

        assertThat(desk.toVenue()).containsOnly("H C1", "F C1").hasSizeLessThan(20);
        assertThat(desk.alerts()).containsExactly(Alert.PARKED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whenEveryOrderIsRejectedItBacksOffAndEndsWithTheVenuesReason(boolean bySession) {
        desk.start(taking(100));
        for (int number = 1; number <= 5; number++) {
            if (bySession) {
                desk.child(number).rejectMessage("no margin");
            } else {
                desk.child(number).reject("no margin");
            }
            desk.pass(0.24 * (1 << (number - 1)));
            assertThat(desk.children).hasSize(number);
            desk.passUntilAChild(10);
        }

        assertThat(desk.toOms()).containsExactly("P CANCELED CANCELED 0/0");
        assertThat(desk.lastReport().text()).endsWith("no margin");
        assertThat(desk.alerts()).containsExactly(Alert.VENUE_REJECTS);
    }

    @Test
    void childrenRejectedTogetherAreOneTry() {
        desk.book(BID, ASK, 1000);
        desk.start(resting(300)).ack();
        desk.passUntilAChild(30);
        desk.child(2).ack();
        desk.passUntilAChild(30);
        assertThat(desk.children).hasSize(3);

        for (int rejected = 0; rejected < 6; rejected++) {
            if (rejected == desk.children.size()) {
                desk.passUntilAChild(10);
            }
            desk.child(rejected + 1).reject("throttled");
        }

        assertThat(desk.parent().ending()).isNull();
    }

    @Test
    void aParentThatExpiresAmidRejectsGivesTheVenuesReason() {
        desk.send("P", order(ES, Side.BUY, 100, BID, Desk.twap(0.003)));
        desk.child(1).reject("no margin");

        desk.pass(6);

        assertThat(desk.lastReport().text())
                .startsWith("The end time has passed")
                .endsWith("no margin");
    }

    @Test
    void theLinkDropsWithACancelInFlightAndFillsAreResent() {
        ScriptedChild child = desk.start(resting(100));
        desk.cancel("X", "P");
        desk.tell(new VenueInput.Down(VENUE));
        Report fill = child.fillUnreported(30, BID);
        desk.send("Q", taking(10));
        desk.pass(3);
        desk.forgetMessages();

        desk.tell(new VenueInput.Up(VENUE));
        desk.tell(fill);
        assertThat(desk.toVenue()).containsExactly("H C1", "F C1");

        child.status();
        assertThat(desk.toVenue()).containsExactly("D C2 10@1001 IOC");
        child.canceled();
        assertThat(desk.toOms()).containsExactly("P TRADE PENDING_CANCEL 30/70", "X CANCELED CANCELED 30/0");
    }

    @Test
    void theLinkDropsAndASequenceResetLosesTheFills() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.tell(new VenueInput.Down(VENUE));
        child.fillUnreported(100, BID);

        desk.tell(new VenueInput.Up(VENUE));
        child.status();

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 100/0");
        assertThat(desk.lastReport().avgPrice()).isEqualByComparingTo("1000");
    }

    @Test
    void aReplaceWhoseAnswerWasLostIsFoundUnderItsNewId() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        child.replaceUnreported();
        desk.restart();

        child.statusUnknown();
        child.status();

        assertThat(desk.toVenue()).containsExactly("G C1 60", "H C1", "H C1");
        assertThat(desk.toOms()).endsWith("P2 REPLACED NEW 0/60");
    }

    @Test
    void anUnreadableReportStopsTheVenueUntilItsChildrenAreReconciled() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.tell(new VenueInput.Unreadable(VENUE, "LastQty(32) is missing"));
        desk.send("Q", taking(10));
        desk.send("R", order(NQ, Side.BUY, 10, null, taking(10).params()));
        assertThat(desk.toVenue()).containsExactly("H C1", "D C2 10@1001 IOC");
        assertThat(desk.child(2).order.venue()).isEqualTo("OTHER");

        child.status();
        assertThat(desk.toVenue()).containsExactly("D C3 10@1001 IOC");
    }

    @Test
    void aFillLostInAResetAndThenCorrectedIsInferredAtItsCorrectedSize() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.tell(new VenueInput.Down(VENUE));
        Report lost = child.fillUnreported(30, BID);
        desk.cancel("X", "P");
        desk.pass(15);
        desk.tell(new VenueInput.Up(VENUE));
        child.canceled();
        desk.pass(4);

        child.correct(lost, 20, BID);
        desk.pass(10);

        assertThat(desk.toOms()).endsWith("P TRADE PENDING_CANCEL 20/80", "X CANCELED CANCELED 20/0");
    }
}
