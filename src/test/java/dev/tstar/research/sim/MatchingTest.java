package dev.tstar.research.sim;

import static dev.tstar.core.market.Side.BUY;
import static dev.tstar.core.market.Side.SELL;
import static dev.tstar.research.sim.Member.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Request;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchingTest {
    private static final Instrument FUTURE = Instrument.future("F", TickSize.of("1"), null, "EXCH");

    private final Member desk = new Member();
    private final Exchange exchange = new Exchange(desk);

    @BeforeEach
    void list() {
        exchange.listMatched(FUTURE);
    }

    @Test
    void theBestPriceTradesFirstAndThenTheEarliestOrder() {
        submit(day("late", SELL, 5, -2), day("later", SELL, 5, -2), day("best", SELL, 5, -3));
        desk.heard();

        submit(day("buy", BUY, 12, -2));

        assertThat(desk.heard())
                .containsExactly(
                        "buy accepted",
                        "best gave 5@-3",
                        "buy took 5@-3",
                        "late gave 5@-2",
                        "buy took 5@-2",
                        "later gave 2@-2",
                        "buy took 2@-2");
        assertThat(desk.ladder("F", SELL)).isEqualTo("-2x3");
        assertThat(desk.trades("F")).first().isEqualTo(new BookChange.Trade(BUY, -3, 5));
    }

    @Test
    void aSmallerQuantityKeepsItsPlaceAndALargerOneLosesIt() {
        submit(day("grows", BUY, 5, 10), day("shrinks", BUY, 5, 10), day("stays", BUY, 1, 10));
        submit(new Request.Replace("grown", "grows", 6, 10), new Request.Replace("shrunk", "shrinks", 1, 10));
        desk.heard();

        submit(new Request.New("sell", "F", SELL, 9, 10, true));

        assertThat(desk.heard())
                .filteredOn(line -> !line.contains("took"))
                .containsExactly(
                        "sell accepted", "shrunk gave 1@10", "stays gave 1@10", "grown gave 6@10", "sell canceled");
    }

    @Test
    void aReplaceBelowWhatHasTradedFinishesTheOrderAsFilled() {
        submit(day("bid", BUY, 10, 10), day("sell", SELL, 4, 10));
        desk.heard();

        submit(new Request.Replace("cut", "bid", 3, 10));

        assertThat(desk.heard()).containsExactly("cut replaced, 0 left");
        assertThat(exchange.state(MEMBER, "bid"))
                .isEqualTo(new OrderState("sim-1", "cut", "F", BUY, 4, 10, false, 4, 0, 10));
        assertThat(desk.ladder("F", BUY)).isEmpty();
    }

    @Test
    void eachBadRequestIsRefusedAndHarmsNothing() {
        submit(day("a", BUY, 5, 10), day("gone", BUY, 1, 9), new Request.Cancel("x", "gone"));
        desk.heard();

        submit(
                day("a", SELL, 5, 10),
                new Request.Cancel("x", "a"),
                new Request.Cancel("b", "nobody"),
                new Request.Cancel("c", "gone"),
                new Request.Replace("d", "a", 0, 10),
                new Request.New("e", "G", BUY, 1, 1, false),
                new Request.Status("e"),
                new Request.Status("a"));

        assertThat(desk.heard())
                .containsExactly(
                        "a DUPLICATE_ID",
                        "x DUPLICATE_ID",
                        "b UNKNOWN_ORDER",
                        "c TOO_LATE",
                        "d BAD_QUANTITY",
                        "e UNKNOWN_SYMBOL",
                        "e unknown",
                        "a has 0 done, 5 left");
        assertThat(desk.ladder("F", BUY)).isEqualTo("10x5");
    }

    @Test
    void oneMemberCannotTouchAnothersOrder() {
        submit(day("a", BUY, 5, 10));

        exchange.submit(0, "OTHER", new Request.Cancel("b", "a"));
        exchange.submit(0, "OTHER", day("a", BUY, 1, 10));

        assertThat(desk.heard()).containsExactly("a accepted", "b UNKNOWN_ORDER", "a accepted");
    }

    /** With an empty tape, a replayed market is plain price-time matching too. */
    @ParameterizedTest
    @ValueSource(strings = {"matched", "by order", "by level"})
    void agreesWithANaiveMatcherOverSeededRequests(String kind) {
        for (int seed = 0; seed < 30; seed++) {
            Member heard = new Member();
            Exchange real = new Exchange(heard);
            if (kind.equals("matched")) {
                real.listMatched(FUTURE);
            } else {
                real.listReplayed(FUTURE, kind.equals("by order"), FillModel.asRecorded(Nanos.SECOND));
            }
            NaiveMatcher naive = new NaiveMatcher();
            SplittableRandom random = new SplittableRandom(seed);
            for (int i = 0; i < 200; i++) {
                Request request = randomRequest(random, i);
                real.submit(i, MEMBER, request);

                assertThat(heard.heard()).as("seed %d, %s", seed, request).isEqualTo(naive.answer(request));
                assertThat(heard.ladder("F", BUY) + "|" + heard.ladder("F", SELL))
                        .isEqualTo(naive.ladder(BUY) + "|" + naive.ladder(SELL));
            }
        }
    }

    static Request randomRequest(SplittableRandom random, int number) {
        String id = "o" + number;
        String earlier = "o" + Math.max(0, number - 1 - random.nextInt(12));
        long qty = random.nextLong(1, 12);
        long priceTicks = random.nextLong(-3, 4);
        return switch (random.nextInt(5)) {
            case 0 -> new Request.Cancel(id, earlier);
            case 1, 2 -> new Request.Replace(id, earlier, qty, priceTicks);
            default ->
                new Request.New(id, "F", random.nextBoolean() ? BUY : SELL, qty, priceTicks, random.nextInt(5) == 0);
        };
    }

    private void submit(Request... requests) {
        Stream.of(requests).forEach(request -> exchange.submit(0, MEMBER, request));
    }

    private static Request day(String id, Side side, long qty, long priceTicks) {
        return new Request.New(id, "F", side, qty, priceTicks, false);
    }
}
