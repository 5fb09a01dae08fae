package dev.tstar.server.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EventLogTest {
    private static final ModelSnapshot READING = new ModelSnapshot(20_000.5, 1, 1, 10, 5);
    private static final Fact.ParentAccepted ORDER = new Fact.ParentAccepted(
            0,
            "P1",
            "OMS",
            "A\nB",
            Contract.of(Instrument.future("ES", TickSize.of("0.25"), null, "EXCH")),
            Side.SELL,
            null,
            false,
            new Terms(10, 19_996L, null, 0, Nanos.MINUTE, AlgoParams.of(Algo.TWAP)));
    private static final Fact SENT = new Fact.ChildSent(0, "P1", "C1", Purpose.DUE, 20_000, 5, READING);

    private final EventLog log = new EventLog();

    @Test
    void aParentsLifeReadsLineByLineWithItsIdEscaped() {
        assertThat(Stream.of(
                                new Fact.Started(0, 1),
                                ORDER,
                                SENT,
                                new Fact.ParentSampled(0, "P1", READING),
                                fill("E1", 5),
                                new Fact.FillCorrected(
                                        0, "P1", "C1", "X2", "E2", "E1", 0, BigDecimal.ZERO, -5, BigDecimal.ZERO),
                                new Fact.OperatorActed(0, "ann", "pause", "P1"),
                                new Fact.KillSwitchThrown(0, Scope.EVERYTHING, "ann", "drill"),
                                new Fact.AlertRaised(0, Alert.PARKED, "P1", "no answer", 1))
                        .map(log::describe)
                        .filter(Objects::nonNull))
                .containsExactly(
                        "P1 (OMS A\\nB) accepted: sell 10 ES limit 4999 by 1970-01-01T00:01:00Z, TargetStrategy=1008",
                        "P1 (OMS A\\nB) child C1 sent: 5 at 5000, due",
                        "P1 (OMS A\\nB) child C1 traded 5 at 5000: 5 of 10 done",
                        "P1 (OMS A\\nB) child C1 had E1 busted: 0 of 10 done",
                        "Operator ann on P1: pause",
                        "Operator ann: kill switch on, everything: drill",
                        "ALERT PARKED on P1: no answer");
    }

    @Test
    void progressCarriesOverARestart() {
        Ledger ledger = new Ledger();
        Stream.of(ORDER, SENT, fill("E1", 3)).forEach(ledger::apply);

        log.activated(ledger.state());

        assertThat(log.describe(fill("E2", 2))).endsWith("5 of 10 done");
    }

    private static Fact fill(String execId, long qty) {
        return new Fact.FillBooked(
                0,
                "P1",
                "C1",
                new Fill("X" + execId, List.of(execId), qty, new BigDecimal("5000")),
                Liquidity.values()[0]);
    }
}
