package dev.tstar.research.tca;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes facts by hand, as an engine would have. The instrument is ES: a tick is 0.25 and worth 12.50. */
public final class Journals {
    public static final long START = Nanos.of(Instant.parse("2024-03-15T14:00:00Z"));
    public static final ModelSnapshot READING = new ModelSnapshot(20_000.5, 1.78, 0.5, 79.6, 90);

    public final List<Fact> facts = new ArrayList<>();
    private long now = START;
    private String parentId = "";
    private String childId = "";
    private @Nullable String account;

    /** Arrives at a mid of 5000.125, with a sweep two ticks worse. */
    public Journals parent(String client, String clOrdId, String symbol, Side side, long qty) {
        return parent(
                client, clOrdId, new Contract(symbol, TickSize.of("0.25"), new BigDecimal(50), 1, "EXCH"), side, qty);
    }

    public Journals parent(String client, String clOrdId, Contract contract, Side side, long qty) {
        parentId = "P" + facts.size();
        return then(new Fact.ParentAccepted(now, parentId, client, clOrdId, contract, side, account, false, terms(qty)))
                .then(new Fact.ParentArrived(
                        now, parentId, new Arrival(20_000.5, 20_000.5 + 2 * side.sign(), false, 80)));
    }

    public Journals fill(Purpose purpose, long qty, String price, Liquidity liquidity) {
        childId = "C" + facts.size();
        long ticks = TickSize.of("0.25").exactTicks(new BigDecimal(price)).orElseThrow();
        Fill fill = new Fill("E" + childId, List.of("V" + childId), qty, new BigDecimal(price));
        return then(new Fact.ChildSent(now, parentId, childId, purpose, ticks, qty, READING))
                .then(new Fact.FillBooked(now, parentId, childId, fill, liquidity))
                .then(new Fact.ChildClosed(now, parentId, childId, Outcome.FILLED, ""));
    }

    /** For the parents that follow. */
    public Journals account(String name) {
        account = name;
        return this;
    }

    /** Corrects the latest fill. */
    public Journals correct(long qty, String price, long qtyChange) {
        String id = "X" + facts.size();
        return then(new Fact.FillCorrected(
                now,
                parentId,
                childId,
                "E" + id,
                "V" + id,
                "V" + childId,
                qty,
                new BigDecimal(price),
                qtyChange,
                BigDecimal.ZERO));
    }

    public Journals amend(String clOrdId, long qty) {
        return then(new Fact.AmendRequested(now, parentId, clOrdId, terms(qty)))
                .then(new Fact.ParentAmended(now, parentId, clOrdId, terms(qty)));
    }

    public Journals finish(Outcome outcome, Marks marks) {
        return then(new Fact.ParentFinished(now, parentId, outcome, "", marks));
    }

    public Journals retire() {
        return then(new Fact.ParentRetired(now, parentId));
    }

    public Journals alert(String text) {
        return then(new Fact.AlertRaised(now, Alert.OVERFILL, parentId, text, facts.size()));
    }

    public Journals deny(String client, String clOrdId) {
        return then(new Fact.RequestDenied(
                now, client, clOrdId, "buy 9 ES", new Denial(Denial.Code.MAX_ORDER_QTY, "above 5")));
    }

    public Journals after(long seconds) {
        now += seconds * Nanos.SECOND;
        return this;
    }

    public Journals then(Fact fact) {
        facts.add(fact);
        return this;
    }

    /** Of a journal that holds one parent and nothing else. */
    public ParentHistory history() {
        ParentHistory history = new ParentHistory((Fact.ParentAccepted) facts.get(0));
        facts.stream().skip(1).forEach(fact -> history.apply((Fact.OfParent) fact));
        return history;
    }

    private Terms terms(long qty) {
        return new Terms(qty, null, null, now, now + 5 * Nanos.MINUTE, AlgoParams.of(Algo.ARRIVAL));
    }
}
