package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static dev.tstar.core.engine.api.VenueTraits.NO_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.OrderStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a venue's "unknown order" does and does not prove. */
class UnknownOrderTest {
    private static final VenueTraits IN_ORDER = new VenueTraits(true, true, true, true, NO_LIMIT, false, NO_LIMIT);

    private final Desk desk = new Desk();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void afterAResetItMayHaveTradedSoItIsParkedAndItsWriteOffAlerts(boolean answersInOrder) {
        desk.useVenue(answersInOrder ? IN_ORDER : VenueTraits.STANDARD);
        ScriptedChild child = desk.start(taking(18));
        child.fillUnreported(18, ASK);
        desk.reconnectWithReset();

        sayUnknownFor(child, 12);
        assertThat(desk.children).hasSize(1);
        assertThat(desk.alerts()).containsExactly(Alert.PARKED);

        desk.cancel("X", "P");
        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
        assertThat(desk.alerts()).containsExactly(Alert.PARKED, Alert.WRITTEN_OFF);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "150=8|39=8|37=NONE",
                "150=8|39=8|37=X1|58=Unknown order",
                "150=I|39=8|37=0",
                "150=I|39=8|37=UNKNOWN",
                "150=I|39=8|37=X1|58=Order not found"
            })
    void itIsNotTakenForARejectHoweverItIsWorded(String answer) {
        ScriptedChild child = desk.start(taking(18));
        desk.reconnectWithReset();

        child.says("17=0|14=0|" + answer);
        desk.pass(12);

        assertThat(desk.children).hasSize(1);
        assertThat(desk.alerts()).containsExactly(Alert.PARKED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"790=EARLIER", "58=Unknown order"})
    void aSlowVenueMaySayItWithExecTypeRejected(String field) {
        ScriptedChild child = desk.start(taking(18));
        desk.pass(2);

        child.says("17=0|150=8|39=8|37=NONE|" + field);
        desk.pass(1);
        child.fill(18);

        assertThat(desk.children).hasSize(1);
        assertThat(desk.alerts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"150=8|37=NONE|58=Unknown order type", "150=I|37=V1|58=Over the credit limit"})
    void aRealRejectThatComesLateStillFreesIt(String answer) {
        ScriptedChild child = desk.start(taking(18));
        desk.pass(2);

        child.says("17=0|39=8|14=0|" + answer);
        desk.pass(1);

        assertThat(desk.children).hasSize(2);
    }

    @Test
    void theEndOfTheOrderThatAReplaceSupersededIsNotTheChilds() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        child.answers("35=8|17=A|150=5|39=0|37=V2|38=60|14=0");

        child.says("17=B|150=4|39=4|37=V1|14=0");
        desk.cancel("X", "P2");
        assertThat(desk.parent().isLive()).isTrue();

        child.answers("35=8|17=C|150=4|39=4|37=V2|14=0");
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.CANCELED);
    }

    @Test
    void aReplaceReportedAsACancelAndANewOrderLeavesNoChildUnwatched() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        String replaceId = desk.requests.get(1).clOrdId();

        child.says("17=A|150=4|39=4|37=V1|14=0");
        child.answers("35=8|17=B|150=5|39=0|37=V2|38=60|14=0");
        desk.pass(1);

        assertThat(desk.requests)
                .filteredOn(request -> request.kind() == VenueRequest.Kind.CANCEL)
                .anyMatch(cancel -> replaceId.equals(cancel.origClOrdId()) && "V2".equals(cancel.venueOrderId()));
    }

    @Test
    void anUnreadableReportMayHaveBeenItsFill() {
        desk.useVenue(IN_ORDER);
        ScriptedChild child = desk.start(taking(18));
        desk.tell(new VenueInput.Unreadable(VENUE, "LastPx(31) is missing"));

        sayUnknownFor(child, 12);

        assertThat(desk.children).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 60})
    void aSlowOrderIsNeitherSentAgainNorReportedCancelled(int seconds) {
        ScriptedChild child = desk.start(taking(18));
        desk.cancel("X", "P");

        sayUnknownFor(child, seconds);
        assertThat(desk.parent().isLive()).isTrue();
        child.fill(18);

        assertThat(desk.children).hasSize(1);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void whereTheVenueAnswersInOrderATimeOutFreesItWithAnAlert() {
        desk.useVenue(IN_ORDER);

        sayUnknownFor(desk.start(taking(18)), 3);

        assertThat(desk.children).hasSize(2);
        assertThat(desk.alerts()).containsExactly(Alert.WRITTEN_OFF);
    }

    @Test
    void aGapFillFreesItOnlyOnceTheVenueAlsoSaysUnknown() {
        ScriptedChild child = desk.start(taking(18));
        desk.restart();
        child.gapFilled();
        desk.pass(3);
        assertThat(desk.children).hasSize(1);

        sayUnknownFor(child, 1);

        assertThat(desk.children).hasSize(2);
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void anAnswerThatTheAcknowledgementOvertookIsOutOfDate() {
        ScriptedChild child = desk.start(resting(100));
        desk.cancel("X", "P");
        desk.pass(2);

        child.ack().statusUnknown();
        desk.pass(30);

        assertThat(desk.parent().isLive()).isTrue();
    }

    @Test
    void aFillOfAChildThatWasWrittenOffIsBookedAndHaltsTheParent() {
        desk.useVenue(IN_ORDER);
        ScriptedChild child = desk.start(taking(300));
        sayUnknownFor(child, 3);

        child.fill(100);

        assertThat(desk.parent().filledQty()).isEqualTo(100);
        assertThat(desk.parent().isHeld(Hold.HALTED)).isTrue();
    }

    @Test
    void anOperatorsWriteOffAlerts() {
        desk.start(taking(18));
        desk.pass(13);

        desk.operate(OperatorInput.Action.WRITE_OFF);

        assertThat(desk.alerts()).containsExactly(Alert.PARKED, Alert.WRITTEN_OFF);
    }

    @Test
    void theOrderIdOfAReplaceIsFollowedAndAnOlderReportDoesNotUndoIt() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        child.answers("35=8|17=A|150=5|39=0|37=V2|38=60|14=0");
        child.ack();

        desk.restart();
        desk.cancel("X", "P2");

        assertThat(desk.requests.subList(2, 4))
                .extracting(VenueRequest::venueOrderId)
                .containsOnly("V2");
    }

    @Test
    void aReplaceThatWasNeverAnsweredIsAskedForWithNoOrderIdAndKeepsItsParentLive() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        String replaceId = desk.requests.get(1).clOrdId();
        desk.pass(3);
        desk.restart();
        desk.cancel("X", "P");

        sayUnknownFor(child, 60);

        assertThat(desk.requests)
                .filteredOn(request -> request.kind() == VenueRequest.Kind.STATUS
                        && request.clOrdId().equals(replaceId))
                .extracting(VenueRequest::venueOrderId)
                .containsOnlyNulls();
        assertThat(desk.parent().isLive()).isTrue();
    }

    @Test
    void aChildThatTheVenuePurgedDoesNotBlockTheOtherSide() {
        ScriptedChild buy = desk.start(resting(100)).ack();
        desk.reconnectWithReset();
        buy.statusUnknown();

        desk.send("Q", order(ES, Side.SELL, 10, null, Desk.crossingTwap(0.05)));
        desk.passUntilAChild(3);

        assertThat(desk.child(2).order.parent().side()).isEqualTo(Side.SELL);
    }

    @Test
    void aParentThatWaitsForOurOwnOrderSaysSo() {
        desk.start(resting(100));

        desk.send("Q", order(ES, Side.SELL, 10, null, Desk.crossingTwap(0.05)));
        desk.pass(2);
        String id = desk.engine.ledger().parent(Desk.OMS, "Q").id();
        assertThat(desk.engine.inspect(id).waitingFor()).contains("in the way");
        desk.pass(7);

        assertThat(desk.lastReport().text()).endsWith("a child of ours on the other side is in the way");
    }

    @Test
    void aBusinessRejectForAnUnknownIdAnswersAStatusRequest() {
        ScriptedChild child = desk.start(taking(18));
        desk.restart();
        child.gapFilled();

        desk.hear("35=j|372=H|380=1|379=" + child.order.clOrdId());
        desk.pass(1);

        assertThat(desk.children).hasSize(2);
    }

    private void sayUnknownFor(ScriptedChild child, int seconds) {
        for (int i = 0; i < seconds; i++) {
            child.statusUnknown();
            desk.pass(1);
        }
    }
}
