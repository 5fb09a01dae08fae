package dev.tstar.core.algo;

import static dev.tstar.core.algo.Pit.CROSSING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import org.junit.jupiter.api.Test;

/** In each story a move in the seller's favour makes all 100 lots due, with only 10 at the touch. */
class PatienceStoriesTest {
    private static final String THIN = "5002x10,5001.75x20,5001.5x500";
    private static final String TAKEN = "5001.75x20,5001.5x500";
    private static final String ASKS = "5002.25x20";

    private final Pit pit = new Pit();

    @Test
    void whatComesBackToTheTouchIsTakenAtOnceAndTheRestGoesDeeperAfterFiveSeconds() {
        emptyTheTouch(CROSSING);
        pit.pass(2);
        pit.book("5002x25," + TAKEN, ASKS);
        pit.book(TAKEN, ASKS);
        pit.pass(10);

        assertThat(pit.children()).containsExactly("DUE 10@5002", "DUE 25@5002", "DUE 65@5001.5");
        assertThat(pit.sent().stream().map(Pit::seconds)).containsExactly(0.0, 2.0, 5.0);
    }

    @Test
    void aMarketThatRunsAwayDoesNotLengthenTheWait() {
        emptyTheTouch(CROSSING);
        pit.pass(4);
        pit.book("5001x5,5000.75x500", ASKS);
        pit.pass(1);

        assertThat(pit.children()).containsExactly("DUE 10@5002", "DUE 90@5000.75");
    }

    @Test
    void aFeedThatDoesNotShowOurTradeIsGivenOnlyHalfASecond() {
        pit.sell(100, CROSSING);
        pit.book(THIN, ASKS);
        pit.pass(0.5);

        assertThat(pit.children()).containsExactly("DUE 10@5002", "DUE 90@5001.5");
    }

    @Test
    void theWaitEndsInTimeForAnOrderThatWouldExpire() {
        emptyTheTouch(CROSSING.with(Parameter.MAX_DURATION, "0.05").with(Parameter.END_POLICY, "X"));
        pit.pass(2);

        assertThat(pit.children()).containsExactly("DUE 10@5002", "DUE 90@5001.5");
    }

    @Test
    void theIWouldPriceDoesNotWait() {
        pit.sell(100, CROSSING.with(Parameter.I_WOULD_PRICE, "5001.5"));
        pit.book(THIN, ASKS);

        assertThat(pit.children()).containsExactly("I_WOULD 100@5001.5");
    }

    @Test
    void lotsThatFitTheTouchFollowItAfterAMiss() {
        pit.answerToIoc = Pit.Answer.MISS;
        pit.sell(100, CROSSING);
        pit.book("5002x500", ASKS);
        pit.answerToIoc = Pit.Answer.FILL;
        pit.book("5001.75x500", ASKS);

        assertThat(pit.children()).containsExactly("DUE 100@5002", "DUE 100@5001.75");
    }

    private void emptyTheTouch(AlgoParams params) {
        pit.sell(100, params);
        pit.book(THIN, ASKS);
        pit.book(TAKEN, ASKS);
    }
}
