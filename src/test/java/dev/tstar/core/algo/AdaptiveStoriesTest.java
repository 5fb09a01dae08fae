package dev.tstar.core.algo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Adaptive placement. Every order sells 100 unless it says otherwise; with 20 lots on each side the book is neutral. */
class AdaptiveStoriesTest {
    private static final AlgoParams TWAP = AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "10");
    private static final String BIDS = "5000x20,4999.75x36,4999.5x46";

    private final Pit pit = new Pit(Tuning.Placement.ADAPTIVE);

    @BeforeEach
    void makeTheBookNeutral() {
        pit.book(BIDS, "5000.25x20");
    }

    @Test
    void aNeutralBookKeepsToTheScheduleWithLotsRestingAheadOfIt() {
        pit.sell(100, Pit.RESTING);
        passShowingOurLots(20, BIDS, 20);

        assertThat(pit.parent().leavesQty())
                .isEqualTo(pit.reading().targetLeftQty())
                .isLessThan(60);
        assertThat(pit.resting()).isNotEmpty().allMatch(child -> child.priceTicks() == 20_001);
        assertThat(pit.facts(Fact.ChildChangeSent.class)).isEmpty();
    }

    @Test
    void aLongTwapGivesItsLotsTwentySecondsToFillByResting() {
        pit.sell(100, TWAP);

        passShowingOurLots(22, BIDS, 20);
        assertThat(pit.filledQty()).as("the first lot fell due at 3 s").isZero();
        passShowingOurLots(2, BIDS, 20);
        assertThat(pit.filledQty()).isEqualTo(4);
    }

    @Test
    void aTouchThatIsAboutToGoIsTakenAheadOfTheSchedule() {
        pit.book("5000x5,4999.75x36,4999.5x46", "5000.25x200");
        pit.sell(100, Pit.RESTING);

        assertThat(pit.children()).containsExactly("EARLY 5@5000");
    }

    @Test
    void afterTwoMissesNothingMoreIsTriedEarly() {
        pit.answerToIoc = Pit.Answer.MISS;
        pit.book("5000x5", "5000.25x200");
        pit.sell(100, Pit.RESTING);
        pit.pass(8);

        assertThat(pit.children())
                .filteredOn(child -> child.startsWith("EARLY"))
                .hasSize(2);
    }

    @Test
    void anOrderThatMayNotRestNeverLeavesItsSchedule() {
        pit.book("5000x5,4999.75x36,4999.5x46", "5000.25x200");
        pit.sell(100, Pit.CROSSING);

        assertThat(pit.children()).isEmpty();
    }

    @Test
    void whatIsDueWaitsWhileTheBookLeansOurWayButNotForEver() {
        pit.book("5000x90", "5000.25x30");
        pit.sell(100, TWAP);
        passShowingOurLots(60, "5000x90", 30);
        assertThat(pit.filledQty())
                .as("a lot is due from 3 s, and waits 20 s times odds of about 3")
                .isZero();
        passShowingOurLots(40, "5000x90", 30);
        assertThat(pit.filledQty()).isGreaterThan(10);
    }

    @Test
    void nothingIsHeldBackPastAnEndTimeThatWouldExpireIt() {
        pit.book("5000x200", "5000.25x10");
        pit.sell(
                100,
                AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "0.25").with(Parameter.END_POLICY, "X"));
        pit.pass(15);

        assertThat(pit.filledQty()).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"5001x20, , 5000.75", "5001x5, , 5001", "5001x20, 5001, 5001", "5000.25x20, , 5000.25"})
    void aChildRestsInsideAWideSpreadUnlessTheQueueIsShortOrTheLimitForbids(String asks, String limit, String price) {
        pit.book(BIDS, asks);
        pit.sellAtOrAbove(limit == null ? "1" : limit, 100, TWAP);

        assertThat(pit.children()).isNotEmpty().allMatch(child -> child.matches("PASSIVE \\d+@" + price));
    }

    @Test
    void ourOwnChildAtTheTouchIsNotOutbid() {
        pit.book(BIDS, "5002x20");
        pit.sell(100, TWAP);
        long restingQty = pit.parent().reservedQty();

        pit.book(BIDS, "5001.75x" + restingQty + ",5002x20");
        pit.pass(2);

        assertThat(pit.children()).allMatch(child -> child.endsWith("@5001.75"));
    }

    @Test
    void aChildThatThePriceHasLeftMovesAtMostOnceASecond() {
        pit.sell(100, TWAP);
        for (int step = 1; step <= 30; step++) {
            pit.book(5000 - step * 0.25 + "x20", 5000.25 - step * 0.25 + "x20");
            pit.pass(0.1);
        }

        assertThat(pit.sent().stream()
                        .filter(child -> child.purpose() == Purpose.PASSIVE)
                        .map(Pit::seconds)
                        .distinct())
                .containsExactly(0.0, 1.0, 2.0, 3.0);
    }

    @Test
    void parentsTogetherShowNoMoreThanAUsualTouch() {
        pit.pass(2);
        makeTheBookNeutral();
        for (int parent = 0; parent < 30; parent++) {
            pit.send("P" + parent, OrderRequest.of(Pit.ES, Side.SELL, 100, TWAP));
        }

        assertThat(pit.sent().stream().mapToLong(Fact.ChildSent::qty).sum()).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource({"2, 239, 0", "2, 241, 1", "2, 839, 1", "2, 841, 2", "100, 600, 55"})
    void aTwapIsAtMostAMinuteAheadHoweverReadilyItsChildrenFill(long qty, int seconds, long filledQty) {
        pit.sell(qty, AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "20"));
        fillWhateverRests(seconds);

        assertThat(pit.filledQty()).isEqualTo(filledQty);
    }

    @Test
    void aTwapThatIsAmendedLateLeadsByAMinuteOfWhatIsLeft() {
        pit.sell(100, AlgoParams.of(Algo.TWAP).with(Parameter.MAX_DURATION, "20"));
        fillWhateverRests(900);
        assertThat(pit.filledQty()).isEqualTo(80);

        pit.amend(105, AlgoParams.NONE);
        fillWhateverRests(0);
        assertThat(pit.filledQty()).as("25 are left for five minutes").isEqualTo(85);
    }

    @Test
    void anArrivalOrderIsAtMostItsLeadAhead() {
        pit.sell(100, Pit.RESTING);
        fillWhateverRests(0);

        assertThat(pit.filledQty()).isBetween(58L, 60L);
    }

    @ParameterizedTest
    @CsvSource({"ADAPTIVE, Y, 70", "ADAPTIVE, N, 70", "BASIC, N, 0"})
    void whatAPassingQuoteMakesDueIsDueOnlyWhileItLasts(Tuning.Placement placement, String passive, long leftQty) {
        Pit passing = new Pit(placement);
        passing.book(BIDS, "5000.25x20");
        passing.sell(100, Pit.RESTING.with(Parameter.PASSIVE, passive));

        passing.book("5000.5x30,5000.25x100", "5000.75x20");
        passing.pass(0.02);
        passing.book(BIDS, "5000.25x20");
        passing.pass(8);

        assertThat(passing.parent().leavesQty()).isEqualTo(leftQty);
    }

    @ParameterizedTest
    @CsvSource({"1, 4.43", "0.5, 2.43", "0, 0.43"})
    void priceResponseSetsHowMuchOfAnAdverseMoveCountsInThePremium(String response, double premiumPoints) {
        pit.sell(100, Pit.CROSSING.with(Parameter.PRICE_RESPONSE, response));
        pit.book("4996x20,4995.75x36,4995.5x46", "4996.25x20");

        assertThat(pit.reading().premiumTicks() / 4).isCloseTo(premiumPoints, within(0.006));
    }

    private void passShowingOurLots(int seconds, String bids, long othersOfferedQty) {
        for (int second = 0; second < seconds; second++) {
            pit.book(bids, "5000.25x" + (othersOfferedQty + pit.parent().reservedQty()));
            pit.pass(1);
        }
    }

    private void fillWhateverRests(int seconds) {
        for (int second = 0; second <= seconds; second++) {
            pit.pass(second == 0 ? 0 : 1);
            while (!pit.resting().isEmpty()) {
                pit.fill(pit.resting().get(0));
            }
        }
    }
}
