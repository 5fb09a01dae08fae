package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static dev.tstar.core.engine.api.VenueTraits.NO_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.OrderStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Venues that lack a kind of request, limit what they are sent, or are closed. */
class VenueTraitsTest {
    private static final VenueTraits NO_STATUS = new VenueTraits(false, false, true, true, NO_LIMIT, false, NO_LIMIT);

    private final Desk desk = new Desk();

    @Test
    void withNoStatusRequestsACancelFindsALostFill() {
        desk.useVenue(NO_STATUS);
        ScriptedChild child = desk.start(resting(100)).ack();
        child.fillUnreported(30, BID - 1);

        desk.reconnectWithReset();
        assertThat(desk.toVenue()).containsExactly("F C1");
        child.canceled();

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 30/70");
        assertThat(desk.lastReport().avgPrice()).isEqualByComparingTo("999");
    }

    @ParameterizedTest
    @CsvSource({"39=2|102=0, 18, FILL_INFERRED", "39=4|102=0, 0, PARKED", "39=8|102=1, 0, PARKED"})
    void withNoStatusRequestsACancelRejectTellsWhatItCan(String reject, long filledQty, Alert alert) {
        desk.useVenue(NO_STATUS);
        ScriptedChild child = desk.start(taking(18));
        desk.reconnectWithReset();

        child.answers("35=9|" + reject);
        desk.pass(12);

        assertThat(desk.parent().filledQty()).isEqualTo(filledQty);
        assertThat(desk.alerts()).containsExactly(alert);
        assertThat(desk.toVenue()).containsOnly("F C1");
    }

    @Test
    void aChildThatWasCutAndThenFilledIsNotInferredAtItsFirstSize() {
        desk.useVenue(NO_STATUS);
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.cancel("X", "P");
        child.answers("35=9|39=2|102=0");

        child.says("17=A|150=F|39=2|38=40|32=40|31=1000|14=40");
        desk.pass(6);

        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 40/0");
    }

    @Test
    void withNoStatusRequestsAnOrderLostInACrashIsSentAgain() {
        desk.useVenue(NO_STATUS);
        ScriptedChild child = desk.start(taking(18));
        desk.restart();
        child.gapFilled();

        child.answers("35=9|39=8|102=1");
        desk.pass(1);

        assertThat(desk.toVenue()).containsExactly("F C1", "D C2 18@1001 IOC");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void withNoIocItCrossesWithADayOrderAndCancelsTheRest() {
        desk.useVenue(new VenueTraits(false, true, false, true, NO_LIMIT, false, NO_LIMIT));
        desk.send("P", taking(100));

        desk.child(1).ack().fill(60);
        desk.child(1).canceled();
        desk.pass(1);

        assertThat(desk.toVenue()).containsExactly("D C1 100@1001", "F C1", "D C2 40@1001");
    }

    @Test
    void withNoReplacesAChildThatIsTooLargeIsCancelled() {
        desk.useVenue(new VenueTraits(false, true, true, false, NO_LIMIT, false, NO_LIMIT));
        desk.start(resting(100)).ack();

        desk.amend("P2", "P", resting(60));

        assertThat(desk.toVenue()).containsExactly("F C1");
    }

    @Test
    void theMessageRateHoldsAndCancelsGoFirst() {
        desk.useVenue(new VenueTraits(false, true, true, true, 2, false, NO_LIMIT));
        desk.start(resting(100)).ack();
        for (int number = 1; number <= 3; number++) {
            desk.send("Q" + number, taking(1));
        }
        desk.child(2).fillWhatIsLeft();
        desk.cancel("X", "P");
        desk.pass(1);
        assertThat(desk.toVenue()).containsExactly("D C2 1@1001 IOC");

        desk.pass(0.2);

        assertThat(desk.toVenue()).containsExactly("F C1", "D C3 1@1001 IOC");
    }

    @Test
    void childrenThatWaitForTheMessageRateAfterALogonAreNotCancelledOrParked() {
        desk.book(BID, ASK, 10_000);
        for (int number = 1; number <= 20; number++) {
            desk.send("P" + number, order(ES, Side.BUY, 1, BID, Desk.twap(1)));
        }
        desk.children.forEach(ScriptedChild::ack);
        int answered = desk.requests.size();
        desk.forgetMessages();

        desk.useVenue(new VenueTraits(false, true, true, true, 1, false, NO_LIMIT));
        for (int step = 0; step < 250; step++) {
            while (answered < desk.requests.size()) {
                String id = desk.requests.get(answered++).clOrdId();
                desk.hear("35=8|17=0|150=I|39=0|14=0|11=" + id);
            }
            desk.pass(0.1);
        }

        assertThat(desk.toVenue()).hasSize(20).allMatch(line -> line.startsWith("H"));
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void clOrdIdsOfTwelveDigitsDoNotRepeatWhenTheClockIsPutBack() {
        desk.useVenue(new VenueTraits(false, true, true, true, NO_LIMIT, true, 12));
        for (int run = 1; run <= 3; run++) {
            desk.send("P" + run, resting(1));
            desk.cancel("X" + run, "P" + run);
            desk.child(run).canceled();
            desk.now -= Nanos.MILLISECOND;
            desk.restart();
        }

        assertThat(desk.requests)
                .extracting(VenueRequest::clOrdId)
                .hasSize(6)
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("\\d{12}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"35=8|17=A|150=8|39=8|103=2|11=", "35=j|372=D|380=4|379="})
    void aClosedVenueIsProbedGentlyAndItsParentsGoOnWhenItOpens(String reject) {
        desk.book(BID, ASK, 1000);
        for (int number = 1; number <= 12; number++) {
            desk.send("P" + number, taking(5));
        }
        int rejected = 0;
        for (int step = 0; step < 70; step++) {
            while (rejected < desk.children.size()) {
                desk.hear(reject + desk.children.get(rejected++).order.clOrdId());
            }
            desk.pass(0.1);
        }
        assertThat(rejected).isBetween(12 + 3, 12 + 5);
        assertThat(desk.engine
                        .inspect(desk.engine.ledger().parent(Desk.OMS, "P1").id())
                        .waitingFor())
                .contains("closed");

        desk.trade(6);

        assertThat(desk.engine.ledger().parents()).allMatch(parent -> parent.status() == OrderStatus.FILLED);
        assertThat(desk.alerts()).containsExactly(Alert.VENUE_CLOSED);
    }

    @Test
    void aChildThatIsDoneForTheDayEndsItsParent() {
        desk.start(resting(100)).ack().says("17=A|150=3|39=3|14=0");
        desk.pass(5);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.DONE_FOR_DAY);
        assertThat(desk.children).hasSize(1);
    }
}
