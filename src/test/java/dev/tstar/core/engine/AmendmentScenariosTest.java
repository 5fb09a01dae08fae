package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.AlgoParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** New terms for a live parent. Letters name FIX 4.4's order state matrices. */
class AmendmentScenariosTest {
    private final Desk desk = new Desk();

    /** Matrix C.1.a, C.1.b. */
    @Test
    void anIncreaseIsConfirmedAtOnceAndKeepsTheArrivalPrice() {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.fill(10);
        desk.book(BID, ASK + 2, 100);

        desk.amend("P2", "P", resting(150));
        child.fill(5);

        assertThat(desk.toOms())
                .endsWith(
                        "P2 PENDING_REPLACE PENDING_REPLACE 10/90",
                        "P2 REPLACED PARTIALLY_FILLED 10/140",
                        "P2 TRADE PARTIALLY_FILLED 15/135");
        assertThat(desk.lastReport().arrival().priceTicks()).isEqualTo(1000.5);
    }

    /** Matrix C.2.a. */
    @Test
    void anOrderFillsWhileItsNewPriceIsPending() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", order(ES, Side.BUY, 100, BID - 1, AlgoParams.NONE));

        child.fill(100);

        assertThat(desk.toOms()).endsWith("P TRADE PENDING_REPLACE 100/0", "P2 refused TOO_LATE FILLED");
    }

    /** Matrix C.3.a. */
    @Test
    void aDecreaseAboveCumQtyShrinksTheChildFirst() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.amend("P2", "P", resting(80));
        child.fill(15);
        assertThat(desk.toVenue()).containsExactly("G C1 80");
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.PENDING_REPLACE);

        child.replaced();
        assertThat(desk.toOms()).endsWith("P2 REPLACED PARTIALLY_FILLED 15/65");
    }

    /** Matrix C.3.b, C.3.c. */
    @ParameterizedTest
    @ValueSource(longs = {70, 80})
    void aDecreaseToOrBelowCumQtyFillsTheOrderAtCumQty(long inFlightQty) {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(70));

        child.fill(inFlightQty);
        child.refuseChange();
        desk.pass(1);
        child.canceled();

        assertThat(desk.toOms()).endsWith("P2 REPLACED FILLED " + inFlightQty + "/0");
        assertThat(desk.lastReport().terms().qty()).isEqualTo(inFlightQty);
        assertThat(desk.parent().isLive()).isFalse();
    }

    @Test
    void aTighterLimitIsConfirmedOnlyWhenNoChildRestsBeyondIt() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.amend("P2", "P", order(ES, Side.BUY, 100, BID - 1, AlgoParams.NONE));
        assertThat(desk.toOms()).containsExactly("P2 PENDING_REPLACE PENDING_REPLACE 0/100");
        child.canceled();
        desk.pass(5);

        assertThat(desk.toOms()).containsExactly("P2 REPLACED NEW 0/100");
        assertThat(desk.toVenue()).containsExactly("F C1");
    }

    /** Matrix D.1.a, D.1.b, D.1.c. */
    @Test
    void amendmentsChainAndARefusedOneLeavesTheChainAlone() {
        desk.start(resting(100)).ack();

        desk.amend("P2", "P", resting(110));
        desk.amend("P3", "P2", resting(1_000_000));
        desk.amend("P4", "P", resting(120));
        desk.amend("P5", "P2", resting(130));

        assertThat(desk.toOms())
                .containsSubsequence(
                        "P2 REPLACED NEW 0/110",
                        "P3 refused MAX_ORDER_QTY NEW",
                        "P4 refused BAD_FIELD NEW",
                        "P5 REPLACED NEW 0/130");
        assertThat(desk.lastReport().origClOrdId()).isEqualTo("P2");
    }

    /** Matrix D.2.a to D.2.d. */
    @Test
    void aSecondAmendmentWaitsItsTurnButACancelDoesNot() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(80));

        desk.amend("P3", "P2", resting(70));
        assertThat(((ClientMessage.CancelRejection) desk.reports.get(2)).origClOrdId())
                .isEqualTo("P");
        desk.cancel("X", "P2");
        desk.cancel("Y", "P");
        child.replaced();
        child.canceled();

        assertThat(desk.toOms())
                .endsWith(
                        "P3 refused ALREADY_PENDING PENDING_REPLACE",
                        "P2 refused TOO_LATE NEW",
                        "X PENDING_CANCEL PENDING_CANCEL 0/100",
                        "Y refused ALREADY_PENDING PENDING_CANCEL",
                        "X CANCELED CANCELED 0/0");
    }

    @Test
    void anAmendmentCannotChangeSideOrSymbol() {
        desk.start(resting(100));

        desk.amend("P2", "P", order(ES, Side.SELL, 100, BID, AlgoParams.NONE));
        desk.amend("P3", "P", order(NQ, Side.BUY, 100, BID, AlgoParams.NONE));

        assertThat(desk.toOms()).containsExactly("P2 refused BAD_FIELD NEW", "P3 refused BAD_FIELD NEW");
    }
}
