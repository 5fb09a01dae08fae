package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A parent's first child has filled and its second has missed, and both have been retired. */
class ChildRetirementTest {
    private final Desk desk = new Desk();
    private Report firstFill;
    private long filledQty;

    @BeforeEach
    void tradeForFiveMinutes() {
        desk.settings = desk.settings.keepingChildren(3);
        desk.restart();
        desk.send("P", Desk.order(ES, Side.BUY, 60, null, crossingTwap(10)));
        desk.passUntilAChild(30);
        firstFill = desk.child(1).fill(1);
        desk.passUntilAChild(30);
        desk.child(2).canceled();
        desk.trade(300);
        desk.pass(1);
        filledQty = desk.parent().filledQty();
        desk.forgetMessages();
    }

    @Test
    void theParentKeepsTheLatestChildrenAndTheTotalsOfAll() {
        Ledger restored = new Ledger(desk.engine.ledger().state());

        assertThat(desk.parent().children()).hasSize(3);
        assertThat(desk.parent().childCount()).isEqualTo(desk.children.size());
        assertThat(filledQty).isEqualTo(desk.children.size() - 1);
        assertThat(restored.parent(desk.parent().id()).filledQty()).isEqualTo(filledQty);
        assertThat(restored.parent(desk.parent().id()).avgPrice())
                .isEqualTo(desk.parent().avgPrice());
        assertThat(restored.retiredChild(firstFill.clOrdId()).fills()).hasSize(1);
    }

    @Test
    void aRepeatedFillIsNotBookedAgain() {
        desk.restart();

        desk.tell(firstFill);

        assertThat(desk.parent().filledQty()).isEqualTo(filledQty);
        assertThat(desk.toOms()).isEmpty();
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aLateFillIsBookedOnceThoughTheChildIsRetiredAgain() {
        Report late = desk.child(2).fill(1);
        assertThat(desk.parent().filledQty()).isEqualTo(filledQty + 1);
        desk.trade(60);
        assertThat(desk.parent().children()).extracting(Child::id).doesNotContain(late.clOrdId());
        long laterQty = desk.parent().filledQty();

        desk.tell(late);

        assertThat(desk.parent().filledQty()).isEqualTo(laterQty);
    }

    @Test
    void aBustReachesTheOmsAfterTheParentHasFinished() {
        desk.trade(330);
        desk.forgetMessages();

        desk.child(1).correct(firstFill, 0, ASK);

        assertThat(desk.toOms()).containsExactly("P TRADE_CANCEL DONE_FOR_DAY 59/0");
        Ledger ledger = desk.engine.ledger();
        assertThat(ledger.finishedOrderCount()).isEqualTo(new Ledger(ledger.state()).finishedOrderCount());
    }

    @Test
    void retiredChildrenLeaveWithTheLastOfTheirParents() {
        desk.trade(330);
        desk.feedAnswers = false;
        desk.pass(25 * 3600);

        assertThat(desk.engine.ledger().state().retiredChildren()).isEmpty();
    }
}
