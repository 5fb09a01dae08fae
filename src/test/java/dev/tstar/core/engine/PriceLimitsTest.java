package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.taking;
import static dev.tstar.core.engine.Desk.twap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.BookChange.Level;
import dev.tstar.core.market.PriceLimits;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The day's price limits, markets locked at one, and depth that no child could reach. */
class PriceLimitsTest {
    private final Desk desk = new Desk();

    @Test
    void aStubQuoteBeyondTheCollarDoesNotMoveTheSweepPrice() {
        desk.book(book(bid(BID, 100), bid(1, 1), ask(ASK, 100)));

        desk.send("P", order(ES, Side.SELL, 110, null, AlgoParams.of(Algo.ARRIVAL)));

        assertThat(desk.parent().arrival().sweepTicks()).isBetween(999.9, 1000.0);
    }

    @Test
    void theClosingChildKeepsWithinTheLowLimit() {
        desk.book(book(bid(BID, 1), bid(BID - 1, 1), bid(BID - 10, 500), ask(ASK, 100)));
        desk.tell(limits(BID - 1, 1100));
        desk.send("P", order(ES, Side.SELL, 100, null, crossingTwap(0.05)));

        assertThat(desk.trade(10)).isNotEmpty().allMatch(child -> child.order.priceTicks() >= BID - 1);
    }

    @Test
    void limitsThatTheMarketHasLeftBehindAreDropped() {
        desk.tell(limits(900, 990));

        desk.send("P", taking(100));

        assertThat(desk.toVenue()).containsExactly("D C1 100@1001 IOC");
    }

    @ParameterizedTest
    @EnumSource(names = {"ARRIVAL", "TWAP", "SWEEP", "POV"})
    void atLimitUpASellerHitsTheBids(Algo algo) {
        desk.tell(limits(900, ASK));
        desk.book(book(bid(ASK, 9000)));

        desk.send("P", order(ES, Side.SELL, 100, null, inAMinute(algo)));
        List.copyOf(desk.children).forEach(ScriptedChild::fillWhatIsLeft);
        desk.trade(65);

        assertThat(desk.children).allMatch(child -> child.order.priceTicks() == ASK && child.order.immediate());
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.parent().arrival().priceTicks()).isEqualTo(1001.0);
        assertThat(desk.alerts()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"BUY, 1001, true", "BUY, 1001, false", "SELL, 1000, true", "SELL, 1000, false"})
    void theSideThatCannotTradeJoinsTheQueueAtTheLimitAndKeepsItsPlace(Side side, long limit, boolean stated) {
        if (stated) {
            desk.tell(limits(BID, ASK));
        }
        desk.book(book(new Level(side, limit, 9000, 0)));
        desk.send("P", order(ES, side, 100, null, twap(1)));

        for (int second = 0; second < 59; second++) {
            int acknowledged = desk.children.size();
            desk.pass(1);
            desk.children.stream().skip(second == 0 ? 0 : acknowledged).forEach(ScriptedChild::ack);
        }

        assertThat(desk.toVenue()).isNotEmpty().allMatch(line -> line.matches("D C\\d+ \\d+@" + limit));
    }

    @ParameterizedTest
    @CsvSource({
        "a long queue, 1000, 9000, 0, true",
        "a few lots, 1000, 18, 0, false",
        "an ordinary touch, 1000, 300, 0, false",
        "bids that have fallen, 500, 9000, 0, false",
        "short of the stated limit, 1000, 9000, 1020, false",
        "beyond an outdated limit, 1000, 9000, 990, true",
        "a few lots at the stated limit, 1000, 18, 1000, true"
    })
    void aOneSidedSnapshotIsTradedOnOnlyIfItLooksLimitLocked(
            String what, long price, long size, long highLimit, boolean trades) {
        if (highLimit > 0) {
            desk.tell(limits(900, highLimit));
        }
        desk.book(book(bid(price, size)));

        desk.send("P", order(ES, Side.SELL, 60, null, crossingTwap(1)));

        assertThat(!desk.trade(20).isEmpty()).as(what).isEqualTo(trades);
    }

    @Test
    void inAThinMarketAShorterQueueLooksLimitLocked() {
        desk.book(BID, ASK, 5);
        desk.book(book(bid(BID, 300)));

        desk.send("P", order(ES, Side.SELL, 60, null, crossingTwap(1)));

        assertThat(desk.trade(20)).isNotEmpty();
    }

    private static AlgoParams inAMinute(Algo algo) {
        AlgoParams params = AlgoParams.of(algo).with(Parameter.MAX_DURATION, "1");
        return algo == Algo.POV ? params.with(Parameter.PARTICIPATION_RATE, "0.1") : params;
    }

    private static FeedInput limits(long low, long high) {
        return new FeedInput.DailyLimits(ES, new PriceLimits(low, high));
    }

    private static FeedInput book(BookChange... levels) {
        return new FeedInput.Update(
                ES,
                Stream.concat(Stream.of(new BookChange.Clear()), Stream.of(levels))
                        .toList());
    }

    private static Level bid(long price, long size) {
        return new Level(Side.BUY, price, size, 0);
    }

    private static Level ask(long price, long size) {
        return new Level(Side.SELL, price, size, 0);
    }
}
