package dev.tstar.research.sim;

import static dev.tstar.core.market.Side.BUY;
import static dev.tstar.core.market.Side.SELL;
import static dev.tstar.research.sim.Member.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.protocol.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayedMarketTest {
    private static final Instrument FUTURE = Instrument.future("F", TickSize.of("1"), null, "EXCH");
    private static final long HALF_LIFE = Exchange.DEFAULT_REFILL_HALF_LIFE_NANOS;

    private final Member desk = new Member();
    private final Exchange exchange = new Exchange(desk);
    private long now;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatWeTakeIsGoneAndHalfOfItIsBackAfterAHalfLife(boolean byOrder) {
        open(
                byOrder,
                rest(byOrder, "b", BUY, 99, 10),
                rest(byOrder, "a", SELL, 100, 40),
                rest(byOrder, "c", SELL, 101, 40));

        submit(new Request.New("first", "F", BUY, 48, 101, true));
        submit(new Request.New("again", "F", BUY, 1, 100, true));

        assertThat(desk.heard())
                .containsExactly(
                        "first accepted", "first took 40@100", "first took 8@101", "again accepted", "again canceled");
        assertThat(desk.ladder("F", SELL)).isEqualTo("101x32");
        play(rest(byOrder, "a", SELL, 100, 43));
        assertThat(desk.ladder("F", SELL)).isEqualTo("100x3 101x32");
        exchange.advance(HALF_LIFE);
        assertThat(desk.ladder("F", SELL)).isEqualTo("100x23 101x36");
        exchange.advance(20 * HALF_LIFE);
        assertThat(desk.ladder("F", SELL)).isEqualTo("100x43 101x40");
        assertThat(exchange.nextWakeNanos()).isEqualTo(Nanos.NEVER);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unseenLevelsShowOnlyWhileEverythingInFrontOfThemIsGone(boolean byOrder) {
        exchange.listReplayed(FUTURE, byOrder, new FillModel(HALF_LIFE, 7, 0, false));
        play(rest(byOrder, "b", BUY, 99, 10), rest(byOrder, "a", SELL, 100, 4));

        submit(new Request.New("deep", "F", BUY, 13, 105, true));

        assertThat(desk.heard())
                .containsExactly("deep accepted", "deep took 4@100", "deep took 7@101", "deep took 2@102");
        assertThat(desk.ladder("F", SELL)).isEqualTo("102x5");
        play(rest(byOrder, "b", BUY, 99, 11));
        assertThat(desk.ladder("F", SELL)).isEqualTo("102x5");
        play(rest(byOrder, "a", SELL, 100, 9));
        assertThat(desk.ladder("F", SELL)).isEqualTo("100x5");
    }

    @Test
    void lotsThatHaveTradedCannotBeTakenWhileTheBookLagsBehind() {
        open(false, level(BUY, 99, 10), level(SELL, 100, 4), level(SELL, 101, 6));
        play(new BookChange.Trade(BUY, 100, 4), new BookChange.Trade(BUY, 101, 5));

        submit(new Request.New("late", "F", BUY, 3, 101, true));

        assertThat(desk.heard()).containsExactly("late accepted", "late took 1@101", "late canceled");
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "400, 0"})
    void aSnapshotsTradesReachOnlyAnOrderThatWasThereForMostOfItsInterval(long joinedNanos, int fills) {
        exchange.listReplayed(FUTURE, false, new FillModel(HALF_LIFE, 0, 0, true));
        play(level(BUY, 98, 10), level(SELL, 101, 4));
        now = joinedNanos;
        bid(5);

        now = 500;
        play(sold(98, 8));

        assertThat(desk.heard()).hasSize(fills);
    }

    @Test
    void thoseWhoStepAheadOfAnImprovedPriceAreServedFirst() {
        exchange.listReplayed(FUTURE, false, new FillModel(HALF_LIFE, 0, 1, false));
        play(level(BUY, 98, 10), level(SELL, 101, 4));
        bid(5);

        play(sold(98, 8));
        assertThat(desk.heard()).isEmpty();
        play(sold(98, 3));
        assertThat(desk.heard()).containsExactly("bid gave 1@99");
    }

    @Test
    void orderByOrderOnlyThoseAheadOfUsMatter() {
        open(true, order("cancels", 5), order("shrinks", 5), order("grows", 5), order("stays", 5));
        bid(4);

        play(order("behind", 50), new BookChange.OrderGone("cancels"), order("shrinks", 2), order("grows", 6));
        play(sold(99, 7), new BookChange.OrderGone("shrinks"), new BookChange.OrderGone("stays"));
        assertThat(desk.heard()).isEmpty();
        play(sold(99, 3), order("behind", 47));

        assertThat(desk.heard()).containsExactly("bid gave 3@99");
        assertThat(desk.ladder("F", BUY)).isEqualTo("99x54");
    }

    @Test
    void aTradeAndItsRemovalInSeparateEventsAdvanceUsOnce() {
        open(true, order("first", 5), order("second", 5));
        bid(4);

        play(sold(99, 5));
        play(new BookChange.OrderGone("first"));
        play(sold(99, 6));

        assertThat(desk.heard()).containsExactly("bid gave 1@99");
    }

    @Test
    void byLevelCancelsAreTakenToBeBehindUsWhileTheyCanBe() {
        open(false, level(BUY, 99, 20), level(BUY, 98, 5));
        bid(4);

        play(level(BUY, 99, 50));
        play(level(BUY, 99, 25));
        play(sold(99, 10), level(BUY, 99, 15));
        play(level(BUY, 99, 6));
        assertThat(desk.heard()).isEmpty();
        play(level(BUY, 99, 30));
        play(sold(99, 7));

        assertThat(desk.heard()).containsExactly("bid gave 1@99");
    }

    @Test
    void aLevelThatDropsOutOfSightKeepsItsQueue() {
        open(false, level(BUY, 99, 20));
        bid(4);

        play(new BookChange.Clear(), level(BUY, 100, 3));
        assertThat(desk.ladder("F", BUY)).isEqualTo("100x3 99x4");
        play(new BookChange.Clear(), level(BUY, 99, 20));
        play(sold(99, 20));

        assertThat(desk.heard()).isEmpty();
    }

    @Test
    void aTradeThroughOurPriceFillsUsUpToItsSizeAndPrintsOnce() {
        open(false, level(BUY, 99, 20), level(SELL, 101, 5));
        bid(4);

        play(new BookChange.Trade(BUY, 99, 50), sold(100, 50));
        assertThat(desk.heard()).isEmpty();
        play(new BookChange.Trade(null, 98, 3));

        assertThat(desk.heard()).containsExactly("bid gave 3@99");
        assertThat(desk.trades("F")).hasSize(3).last().isEqualTo(sold(99, 3));
    }

    @Test
    void anOfferThatCrossesUsTradesAtOurPriceAndOnlyOnce() {
        open(false, level(BUY, 97, 20), level(SELL, 101, 5));
        bid(10);

        play(level(SELL, 98, 4));
        play(level(BUY, 97, 21));

        assertThat(desk.heard()).containsExactly("bid gave 4@99");
        assertThat(desk.ladder("F", BUY) + " | " + desk.ladder("F", SELL)).isEqualTo("99x6 97x21 | 101x5");
    }

    @Test
    void nothingTradesWhileAnAuctionHasTheTapeCrossed() {
        open(false, level(BUY, 102, 20), level(SELL, 98, 5));
        bid(2);

        submit(new Request.New("take", "F", BUY, 1, 100, true));
        play(sold(98, 5));

        assertThat(desk.heard()).containsExactly("take accepted", "take canceled");
        assertThat(desk.ladder("F", BUY) + " | " + desk.ladder("F", SELL)).isEqualTo("102x20 99x2 | 98x5");
    }

    @Test
    void ourOwnOrdersMeetInTheirPlaceInTheQueue() {
        open(true, order("ahead", 3));
        bid(2);
        play(order("behind", 9));

        submit(new Request.New("sell", "F", SELL, 6, 99, true));

        assertThat(desk.heard())
                .containsExactly(
                        "sell accepted", "sell took 3@99", "bid gave 2@99", "sell took 2@99", "sell took 1@99");
    }

    /** The tape is another exchange's random life, and our orders are random too. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePublishedBookIsNeverCrossedAndEndsAsTheTapeDoes(boolean byOrder) {
        for (int seed = 0; seed < 30; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Member tape = new Member();
            Exchange recorded = new Exchange(tape);
            recorded.listMatched(FUTURE);
            Member ours = new Member();
            Exchange replayed = new Exchange(ours);
            replayed.listReplayed(FUTURE, byOrder, FillModel.asRecorded(Nanos.SECOND));
            for (int i = 0; i < 300; i++) {
                long time = i * 100 * Nanos.MILLISECOND;
                recorded.submit(time, MEMBER, MatchingTest.randomRequest(random, i));
                for (MarketEvent event : tape.events) {
                    replayed.replay(new MarketEvent(time, "F", asRecorded(event, tape.book("F"), byOrder)));
                }
                tape.events.clear();
                replayed.submit(time, MEMBER, MatchingTest.randomRequest(random, i));

                Book book = ours.book("F");
                assertThat(book.isTwoSided()
                                || book.side(BUY).isEmpty()
                                || book.side(SELL).isEmpty())
                        .as("seed %d", seed)
                        .isTrue();
            }
            for (int i = 0; i < 300; i++) {
                replayed.submit(Nanos.MINUTE, MEMBER, new Request.Cancel("end" + i, "o" + i));
            }
            replayed.advance(Nanos.HOUR);

            for (Side side : Side.values()) {
                assertThat(ours.ladder("F", side)).as("seed %d", seed).isEqualTo(tape.ladder("F", side));
            }
        }
    }

    private static List<BookChange> asRecorded(MarketEvent event, Book book, boolean byOrder) {
        List<BookChange> changes = new ArrayList<>();
        for (BookChange change : event.changes()) {
            if (change instanceof BookChange.Trade) {
                changes.add(change);
            } else if (byOrder) {
                changes.add(
                        change instanceof BookChange.Order order
                                ? new BookChange.Order(
                                        "tape" + order.id(), order.side(), order.priceTicks(), order.size())
                                : new BookChange.OrderGone("tape" + ((BookChange.OrderGone) change).id()));
            }
        }
        for (long price = -3; price <= 3 && !byOrder; price++) {
            changes.add(level(BUY, price, book.side(BUY).sizeAt(price)));
            changes.add(level(SELL, price, book.side(SELL).sizeAt(price)));
        }
        return changes;
    }

    private void open(boolean byOrder, BookChange... book) {
        exchange.listReplayed(FUTURE, byOrder, FillModel.asRecorded(HALF_LIFE));
        play(book);
    }

    private void play(BookChange... changes) {
        exchange.replay(new MarketEvent(now++, "F", List.of(changes)));
    }

    private void submit(Request request) {
        exchange.submit(now, MEMBER, request);
    }

    private void bid(long qty) {
        submit(new Request.New("bid", "F", BUY, qty, 99, false));
        assertThat(desk.heard()).containsExactly("bid accepted");
    }

    private static BookChange rest(boolean byOrder, String id, Side side, long priceTicks, long size) {
        return byOrder ? new BookChange.Order(id, side, priceTicks, size) : level(side, priceTicks, size);
    }

    private static BookChange order(String id, long size) {
        return new BookChange.Order(id, BUY, 99, size);
    }

    private static BookChange level(Side side, long priceTicks, long size) {
        return new BookChange.Level(side, priceTicks, size, 0);
    }

    private static BookChange sold(long priceTicks, long size) {
        return new BookChange.Trade(SELL, priceTicks, size);
    }
}
