package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.TICK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.LimitUse;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OperatorAmendmentTest {
    private final Desk desk = new Desk();

    @AfterEach
    void aSnapshotHoldsItAll() {
        Ledger.State state = desk.engine.ledger().state();
        assertThat(new Ledger(state).state()).isEqualTo(state);
    }

    @Test
    void aNewPriceIsRestatedOnceNoChildIsBeyondIt() {
        ScriptedChild child = desk.start(Desk.resting(100)).ack();

        amend(null, BID - 1, false);
        assertThat(desk.toVenue()).containsExactly("F C1");
        assertThat(desk.toOms()).isEmpty();
        child.canceled();

        assertThat(desk.toOms()).containsExactly("P RESTATED NEW 0/100");
        assertThat(desk.lastReport().terms().limitTicks()).isEqualTo(BID - 1);
    }

    @Test
    void aFillThatRacesAReductionRaisesIt() {
        ScriptedChild child = desk.start(Desk.taking(200)).ack();

        amend(10L, null, false);
        child.fill(100);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 100/100", "P RESTATED FILLED 100/0");
    }

    @Test
    void onlyAnAdminGoesBeyondTheClientsTermsAndTheyOutlastARestart() {
        desk.send("P", Desk.order(ES, Side.BUY, 100, BID - 5, Desk.crossingTwap(9)));
        amend(50L, BID - 9, false);
        desk.restart();

        amend(101L, null, false);
        amend(null, BID - 4, false);
        amend(100L, BID - 5, false);
        amend(120L, BID - 1, true);
        amend(110L, null, false);

        assertThat(denials())
                .containsExactly(
                        "only an admin may go beyond the client's quantity of 100",
                        "only an admin may go beyond the client's limit of 995");
        assertThat(desk.toOms())
                .containsExactly(
                        "P NEW NEW 0/100",
                        "P RESTATED NEW 0/50",
                        "P RESTATED NEW 0/100",
                        "P RESTATED NEW 0/120",
                        "P RESTATED NEW 0/110");
    }

    @Test
    void anAdminIsStillHeldToTheRiskLimits() {
        desk.start(Desk.resting(100));

        amend(10_001L, null, true);

        assertThat(denials()).containsExactly("OrderQty(38) 10001 is above the limit of 10000");
    }

    @Test
    void theOmsOvertakesAPendingAmendmentAndIsNeverOvertaken() {
        ScriptedChild child = desk.start(Desk.resting(100)).ack();
        amend(null, BID - 1, false);

        desk.amend("P2", "P", Desk.order(ES, Side.BUY, 80, BID - 2, Desk.twap(1)));
        amend(70L, null, false);
        child.canceled();

        assertThat(denials()).containsExactly("a request from its OMS is still pending");
        assertThat(desk.toOms()).containsExactly("P2 PENDING_REPLACE PENDING_REPLACE 0/100", "P2 REPLACED NEW 0/80");
        assertThat(desk.parent().clientTerms().limitTicks()).isEqualTo(BID - 2);
    }

    @Test
    void aCancelOvertakesIt() {
        ScriptedChild child = desk.start(Desk.resting(100)).ack();
        amend(null, BID - 1, false);

        desk.cancel("X", "P");
        child.canceled();

        assertThat(desk.toOms()).containsExactly("X PENDING_CANCEL PENDING_CANCEL 0/100", "X CANCELED CANCELED 0/0");
    }

    @Test
    void oneThatIsPendingAtARestartTakesEffectAfterIt() {
        ScriptedChild child = desk.start(Desk.resting(100)).ack();
        amend(null, BID - 1, false);

        desk.restart();
        child.canceled();

        assertThat(desk.toOms()).containsExactly("P RESTATED NEW 0/100");
    }

    @Test
    void aNewAlgoAndLengthKeepTheOtherParameters() {
        desk.send("P", Desk.order(ES, Side.BUY, 100, BID - 5, Desk.crossingTwap(9)));

        desk.tell(new OperatorInput.Amend(
                "ann",
                desk.parent().id(),
                null,
                null,
                AlgoParams.of(Algo.ARRIVAL).with(Parameter.MAX_DURATION, "50"),
                false));

        Terms terms = desk.lastReport().terms();
        assertThat(terms.endNanos() - terms.startNanos()).isEqualTo(50 * Nanos.MINUTE);
        assertThat(terms.params().algo()).isEqualTo(Algo.ARRIVAL);
        assertThat(terms.params().mayRest()).isFalse();
    }

    @Test
    void aBasketsLegIsAmendedOnItsOwn() {
        AlgoParams leg = Desk.crossingTwap(1).with(Parameter.BASKET_ID, "B").with(Parameter.BASKET_SIZE, "2");
        desk.send("P", Desk.order(ES, Side.BUY, 40, ASK, leg));
        desk.send("Q", Desk.order(NQ, Side.SELL, 40, null, leg));

        amend(20L, null, false);
        desk.trade(62);

        assertThat(desk.parent().filledQty()).isEqualTo(20);
        assertThat(desk.engine.ledger().parent(OMS, "Q").filledQty()).isEqualTo(40);
    }

    @Test
    void aLeggedSpreadIsAmendedAsAWhole() {
        desk.send(
                "P",
                new OrderRequest(
                        "PAIR",
                        Side.BUY,
                        10,
                        TICK.price(-5),
                        null,
                        Desk.crossingTwap(1).with(Parameter.LEGGED, "Y"),
                        true,
                        List.of(new OrderRequest.Leg(ES, Side.BUY), new OrderRequest.Leg(NQ, Side.SELL))));
        String legId = desk.parent().basket().legs().get(0).id();
        desk.tell(new OperatorInput.Amend("ann", legId, 5L, null, AlgoParams.NONE, true));

        amend(6L, 1L, true);
        desk.trade(62);

        assertThat(denials()).containsExactly("it is a leg of the spread P; amend that");
        assertThat(desk.toOms()).contains("P RESTATED NEW 0/6");
        assertThat(desk.engine.limitUse()).extracting(LimitUse::netQty).containsExactly(6L, -6L);
    }

    private void amend(Long qty, Long limit, boolean admin) {
        desk.tell(new OperatorInput.Amend(
                "ann", desk.parent().id(), qty, limit == null ? null : TICK.price(limit), AlgoParams.NONE, admin));
    }

    private List<String> denials() {
        return desk.facts.stream()
                .filter(Fact.RestatementDenied.class::isInstance)
                .map(fact -> ((Fact.RestatementDenied) fact).denial().text())
                .toList();
    }
}
