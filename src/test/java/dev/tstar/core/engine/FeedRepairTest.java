package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A feed that has gone wrong is put right with no operator. */
class FeedRepairTest {
    private final Desk desk = new Desk();

    @ParameterizedTest
    @CsvSource({"BUY, 1001, 5, crossed or locked", "BUY, 1002, 5, crossed or locked", "SELL, 1001, 0, one-sided"})
    void aBookSpoiledByAMissedUpdateIsAskedForThoughUpdatesGoOn(Side side, long price, long size, String cause) {
        desk.send("P", order(ES, Side.SELL, 60, null, crossingTwap(1)));

        for (int i = 0; i < 4; i++) {
            desk.tell(update(new Level(side, price, size, 0)));
            assertThat(desk.trade(0.2)).isEmpty();
        }
        desk.trade(60);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.facts)
                .filteredOn(Fact.AlertRaised.class::isInstance)
                .singleElement()
                .asString()
                .contains("BOOK_UNTRUSTED", "ES is waiting for a trusted book: ", cause);
    }

    @Test
    void aBookThatIsCrossedOnlyBetweenTwoMessagesIsLeftAlone() {
        desk.send("P", order(ES, Side.SELL, 60, null, crossingTwap(1)));

        desk.tell(update(new Level(Side.BUY, ASK, 5, 0)));
        desk.pass(0.01);
        desk.tell(update(new Level(Side.BUY, ASK, 0, 0)));
        desk.trade(5);

        assertThat(desk.snapshotRequests).isEmpty();
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aCrossedBookIsMendedBeforeAnyOrderNeedsIt() {
        desk.tell(update(new Level(Side.BUY, ASK, 5, 0)));

        desk.pass(2);

        assertThat(desk.engine.markets().get(0).fault()).isNull();
    }

    @Test
    void aRefusedSubscriptionIsAskedForAgainWithNoOrderLive() {
        desk.feedAnswers = false;
        desk.tell(new FeedInput.Refused(ES, "try later"));
        desk.pass(61);
        assertThat(desk.snapshotRequests).hasSize(12);
        desk.pass(120);
        assertThat(desk.snapshotRequests).as("once a minute").hasSize(14);

        desk.feedAnswers = true;
        desk.pass(60);
        desk.send("P", taking(100));

        assertThat(desk.toVenue()).containsExactly("D C1 100@1001 IOC");
        assertThat(desk.alerts()).containsExactly(Alert.SUBSCRIPTION_REFUSED);
    }

    @Test
    void aWaitingOrderSaysWhyItsBookIsVoid() {
        desk.tell(new FeedInput.Lost(ES, "the feed lags"));
        desk.send("P", taking(100));

        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).endsWith("the feed lags");
    }

    @Test
    void aHaltOutlastsARestartAndItsStatusIsAskedFor() {
        desk.tell(new FeedInput.Status(ES, false));
        desk.send("P", taking(100));

        desk.restart();
        desk.pass(6);
        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.statusRequests).containsExactly(ES, ES);

        desk.tell(new FeedInput.Status(ES, true));
        assertThat(desk.toVenue()).containsExactly("D C1 100@1001 IOC");
        desk.restart();
        assertThat(desk.engine.markets().get(0).fault()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "false, 1"})
    void anOpenMarketEndsARememberedHaltOnlyIfTheStatusRequestGoesUnanswered(boolean answered, int children) {
        desk.tell(new FeedInput.Status(ES, false));
        desk.send("P", taking(100));
        desk.restart();

        desk.tell(new FeedInput.MarketOpen(ES));
        desk.pass(4);
        assertThat(desk.children).isEmpty();
        if (answered) {
            desk.tell(new FeedInput.Status(ES, false));
        }
        desk.pass(7);

        assertThat(desk.children).hasSize(children);
    }

    @Test
    void aHaltThatEndedDuringARestartEndsWithTheFirstTrade() {
        desk.tell(new FeedInput.Status(ES, false));
        desk.restart();

        desk.tell(update(new BookChange.Trade(null, BID, 1)));

        assertThat(desk.engine.markets().get(0).fault()).isNull();
    }

    private static FeedInput update(BookChange change) {
        return new FeedInput.Update(ES, List.of(change));
    }
}
