package dev.tstar.server.console.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.Iterables;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.order.Scope;
import dev.tstar.research.tca.Journals;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BlotterTest {
    private final Blotter blotter = new Blotter();
    private final Journals journal = new Journals();
    private int fed;

    @Test
    void aRowFollowsItsFillsAndTheirBusts() {
        journal.parent("OMS", "A", "ES", Side.BUY, 100).fill(Purpose.DUE, 10, "5000.25", Liquidity.REMOVED);
        feed();
        assertThat(blotter.rows())
                .extracting(
                        OrderRow::status,
                        OrderRow::filledQty,
                        OrderRow::targetQty,
                        OrderRow::slippageTicks,
                        OrderRow::cost)
                .containsExactly(tuple("partially-filled", 10L, 10L, 0.5, 62.5));

        journal.correct(0, "5000.25", -10);
        feed();

        assertThat(blotter.rows())
                .extracting(OrderRow::status, OrderRow::filledQty, OrderRow::avgPrice, OrderRow::cost)
                .containsExactly(tuple("new", 0L, null, null));
        assertThat(blotter.activity()).extracting(Event::kind, Event::clOrdId).containsExactly(tuple("bust", "A"));
    }

    @Test
    void aKillSwitchHoldsTheLiveParentsInItsScopeUntilItIsLifted() {
        Scope es = new Scope(null, "ES");
        journal.parent("OMS", "done", "ES", Side.BUY, 1).finish(Outcome.CANCELED, Marks.NONE);
        journal.parent("OMS", "hit", "ES", Side.BUY, 1).parent("OMS", "spared", "NQ", Side.BUY, 1);
        feed();
        assertThat(blotter.rows()).noneMatch(OrderRow::held);

        blotter.apply(new Fact.KillSwitchThrown(1, es, "desk", ""));
        assertThat(blotter.rows())
                .filteredOn(OrderRow::held)
                .extracting(OrderRow::clOrdId)
                .containsExactly("hit");
        assertThat(blotter.counts()).isEqualTo(new Blotter.Counts(2, 1, 0, 0, 1, 0, 0));

        blotter.apply(new Fact.KillSwitchLifted(2, es, "desk"));
        assertThat(blotter.rows()).noneMatch(OrderRow::held);
    }

    @Test
    void seededFromARecoveredLedgerItShowsWhatItWouldHaveFromTheFacts() {
        journal.parent("OMS", "A", "ES", Side.SELL, 50).fill(Purpose.PASSIVE, 7, "5000.25", Liquidity.ADDED);
        Ledger ledger = new Ledger();
        journal.facts.forEach(ledger::apply);
        feed();
        Blotter restarted = new Blotter();

        restarted.seed(ledger.state());
        journal.fill(Purpose.DUE, 3, "5000", Liquidity.REMOVED).facts.forEach(restarted::apply);
        feed();

        assertThat(restarted.rows())
                .isEqualTo(blotter.rows())
                .extracting(OrderRow::filledQty)
                .containsExactly(10L);
    }

    @Test
    void aReplayGivesARecoveredParentTheChartsThatItWouldHaveHad() {
        journal.parent("OMS", "A", "ES", Side.SELL, 50).after(1).fill(Purpose.PASSIVE, 7, "5000.25", Liquidity.ADDED);
        Ledger ledger = new Ledger();
        journal.facts.forEach(ledger::apply);
        Blotter restarted = new Blotter();
        restarted.seed(ledger.state());
        int recovered = journal.facts.size();
        journal.then(new Fact.Started(0, ledger.idEpoch() + 1))
                .after(1)
                .fill(Purpose.DUE, 3, "5000", Liquidity.REMOVED);
        journal.facts.stream().skip(recovered).forEach(restarted::apply);
        feed();

        OrderReplay replay = restarted.takeReplay("P0").orElseThrow();
        journal.facts.forEach(replay);
        restarted.restore(replay);

        OrderDetail detail = restarted.detail("P0").orElseThrow();
        assertThat(detail.series()).isEqualTo(series("P0")).hasSize(4);
        assertThat(detail.fills())
                .extracting(FillMark::qty, FillMark::passive)
                .containsExactly(tuple(7L, true), tuple(3L, false));
        assertThat(restarted.takeReplay("P0")).isEmpty();
    }

    @Test
    void manyFillsShareMarksThatAddUpAndABustedOneHasNone() {
        journal.parent("OMS", "A", "ES", Side.BUY, 5_000);
        IntStream.range(0, 1_000).forEach(i -> journal.after(1).fill(Purpose.DUE, 2, "5000.25", Liquidity.REMOVED));
        journal.fill(Purpose.DUE, 10, "5009", Liquidity.REMOVED).correct(0, "5009", -10);
        feed();

        List<FillMark> marks = blotter.detail("P0").orElseThrow().fills();

        assertThat(marks).hasSizeBetween(200, 252).allMatch(mark -> mark.price().doubleValue() == 5000.25);
        assertThat(marks.stream().mapToLong(FillMark::qty).sum()).isEqualTo(2_000);
    }

    @Test
    void aRetiredParentLeavesItsRow() {
        journal.parent("OMS", "A", "ES", Side.BUY, 5).fill(Purpose.DUE, 5, "5000.25", Liquidity.REMOVED);
        journal.finish(Outcome.FILLED, Marks.NONE).retire();
        feed();

        OrderDetail detail = blotter.detail("P0").orElseThrow();

        assertThat(detail.retired()).isTrue();
        assertThat(detail.order().status()).isEqualTo("filled");
        assertThat(blotter.rows()).containsExactly(detail.order());
    }

    @Test
    void onlyTheLatestFinishedParentsAreKeptButEveryLiveOneIs() {
        journal.parent("OMS", "live", "ES", Side.BUY, 1);
        for (int i = 0; i < 2 * Blotter.MAX_FINISHED + 3; i++) {
            journal.parent("OMS", "F" + i, "ES", Side.BUY, 1).finish(Outcome.CANCELED, Marks.NONE);
        }
        // The engine lets go of the oldest long after the blotter has.
        journal.then(new Fact.ParentRetired(0, "P2"));
        feed();

        assertThat(blotter.rows().stream().map(OrderRow::clOrdId).collect(Collectors.toSet()))
                .hasSize(2 * Blotter.MAX_FINISHED + 1)
                .contains("live", "F3")
                .doesNotContain("F2");
    }

    @Test
    void tenThousandParentsShareTheBudgetOfPointsAndEachKeepsItsWholeSpan() {
        List<String> ids = IntStream.range(0, 10_000).mapToObj(i -> "P" + 2 * i).toList();
        journal.parent("OMS", "first", "ES", Side.BUY, 100).facts.forEach(blotter::apply);
        IntStream.range(0, 3_000).forEach(second -> sample("P0", second));
        assertThat(series("P0")).hasSizeBetween(400, 1_000);

        ids.stream().skip(1).forEach(id -> journal.parent("OMS", id, "ES", Side.BUY, 100));
        journal.facts.stream().skip(2).forEach(blotter::apply);
        IntStream.range(3_000, 3_040).forEach(second -> ids.forEach(id -> sample(id, second)));

        assertThat(Stream.of("P0", "P2", "P19998"))
                .allSatisfy(id -> assertThat(series(id)).hasSizeBetween(5, Traces.POINT_BUDGET / ids.size()));
        assertThat(series("P0").get(0).time()).isEqualTo(Instant.ofEpochSecond(0));
        assertThat(Iterables.getLast(series("P0")).time()).isEqualTo(Instant.ofEpochSecond(3_039));
    }

    @Test
    void aFloodOfDenialsDoesNotWashAnAlertAway() {
        journal.parent("OMS", "A", "ES", Side.BUY, 1).alert("too much");
        IntStream.rangeClosed(0, RecentEvents.MAX_EVENTS).forEach(i -> journal.deny("OMS", "D" + i));
        feed();

        assertThat(blotter.alerts())
                .extracting(AlertRow::event)
                .extracting(Event::orderId, Event::text)
                .containsExactly(tuple("P0", "OVERFILL: too much"));
        assertThat(blotter.activity()).hasSize(RecentEvents.MAX_EVENTS);
        assertThat(blotter.activity().get(0).clOrdId()).isEqualTo("D" + RecentEvents.MAX_EVENTS);
    }

    private void sample(String id, int second) {
        blotter.apply(new Fact.ParentSampled(second * Nanos.SECOND, id, Journals.READING));
    }

    private List<Point> series(String id) {
        return blotter.detail(id).orElseThrow().series();
    }

    private void feed() {
        journal.facts.stream().skip(fed).forEach(blotter::apply);
        fed = journal.facts.size();
    }
}
