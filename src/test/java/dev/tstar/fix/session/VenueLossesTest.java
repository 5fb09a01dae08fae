package dev.tstar.fix.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.journal.JournalState;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The ledger has three children, of which the first was acknowledged. The session's next number is 50. */
class VenueLossesTest {
    private final JournaledStore store = new JournaledStore("venue", new JournalState().session("venue"), entry -> {});
    private final VenueLosses losses = new VenueLosses("EXCH", "venue", store);
    private final Ledger ledger = new Ledger();

    @BeforeEach
    void sendThreeChildren() {
        Contract contract = new Contract("ES", TickSize.of("1"), BigDecimal.ONE, 1, "EXCH");
        Terms terms = new Terms(9, null, null, 0, 9, AlgoParams.of(Algo.TWAP));
        ledger.apply(new Fact.ParentAccepted(0, "P", "OMS", "p", contract, Side.BUY, null, false, terms));
        for (String id : List.of("C1", "C2", "C3")) {
            ledger.apply(new Fact.ChildSent(1, "P", id, Purpose.DUE, 5, 1, new ModelSnapshot(5, 1, 1, 1, 1)));
        }
        ledger.apply(new Fact.ChildAcknowledged(2, "P", "C1", "V1"));
        store.setNextSenderMsgSeqNum(50);
    }

    @Test
    void ordersInFlightInAJournalOfFormat1TakeTheLastNumbers() {
        losses.numberOrdersOfFormat1(ledger);
        assertThat(store.state().orders().between(1, 99)).containsExactly("C2", "C3");
        assertThat(store.state().orders().between(49, 99)).containsExactly("C3");
    }

    @Test
    void anOrderWhoseNumberWentInAResetGetsNoOther() {
        losses.onOrderSent("C3");
        store.reset();
        store.setNextSenderMsgSeqNum(50);
        losses.numberOrdersOfFormat1(ledger);
        assertThat(store.state().orders().between(1, 99)).isEmpty();
    }
}
