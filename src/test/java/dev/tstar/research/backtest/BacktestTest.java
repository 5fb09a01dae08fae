package dev.tstar.research.backtest;

import static com.google.common.collect.Iterables.concat;
import static dev.tstar.research.backtest.SyntheticTapes.at;
import static dev.tstar.research.backtest.SyntheticTapes.book;
import static dev.tstar.research.backtest.SyntheticTapes.still;
import static dev.tstar.research.backtest.SyntheticTapes.walk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Purpose;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.BadInputException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
    private static final AlgoParams CROSSING = AlgoParams.NONE.with(Parameter.PASSIVE, "N");

    private final List<ParentHistory> orders = new ArrayList<>();
    private List<Contender> contenders = List.of(contender(Algo.SWEEP, AlgoParams.NONE));
    private Starts starts = Starts.every(Nanos.HOUR).between(at(100), Nanos.NEVER);
    private Frictions frictions = Frictions.DEFAULT;
    private long qty = 30;
    private int threads = 2;

    @Test
    void aSweepPaysTheBookAsItStandsHoweverDeepItGoes() {
        qty = 290;

        Result sweep = run(still(0, 200, 20_000)).result("sweep", 290);

        // Twenty-nine levels, from half a tick to 28.5 ticks away: well past the default collar.
        assertThat(sweep.meanTicks().mean()).isCloseTo(14.5, within(1e-9));
        assertThat(sweep)
                .extracting(Result::orders, Result::filledShare, Result::passiveShare)
                .containsExactly(2, 1.0, 0.0);
        assertThat(orders).allMatch(order -> order.parent().children().size() == 1);
    }

    @Test
    void aSweepAndAnUnfilledRemainderPayTheSameForDepthThatTheTapeLacks() {
        AlgoParams neverTrades =
                AlgoParams.NONE.with(Parameter.PARTICIPATION_RATE, "0.1").with(Parameter.END_POLICY, "X");
        contenders = List.of(contender(Algo.SWEEP, AlgoParams.NONE), contender(Algo.POV, neverTrades));
        qty = 500;

        Findings findings = run(SyntheticTapes.touchOnly(0, 200, 20_000));

        // Fifty levels of ten lots, from half a tick to 49.5 ticks away.
        assertThat(findings.result("sweep", 500).meanTicks().mean()).isCloseTo(25, within(0.5));
        assertThat(findings.result("pov", 500).meanTicks().mean()).isCloseTo(25, within(1e-9));
    }

    @Test
    void lastingImpactMovesTheWholeMarketAgainstTheOrder() {
        contenders = List.of(contender(Algo.TWAP, CROSSING));
        frictions = new Frictions(0, 0, Nanos.MILLISECOND, 10, 0);

        // Each of the thirty lots moves the price a tick for those after it.
        assertThat(meanTicks(still(0, 200, 20_000))).isCloseTo(0.5 + 14.5, within(0.1));
    }

    @Test
    void whatWeTakeStaysAwayForAsLongAsTheHalfLifeSays() {
        contenders = List.of(contender(Algo.TWAP, CROSSING));

        frictions = new Frictions(0, 0, Nanos.MILLISECOND, 0, 0);
        double refilled = meanTicks(still(0, 200, 20_000));
        frictions = new Frictions(0, 0, 24 * Nanos.HOUR, 0, 0);
        double neverRefilled = meanTicks(still(0, 200, 20_000));

        assertThat(refilled).isCloseTo(0.5, within(1e-9));
        assertThat(neverRefilled).isCloseTo(1.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1.5", "40, 40, 1.5", "200, 0, 6.5", "0, 200, 6.5", "60, 60, 6.5"})
    void aLateOrderMissesTheBookThatItSaw(long orderMillis, long feedMillis, double buyTicks) {
        frictions = new Frictions(orderMillis * Nanos.MILLISECOND, feedMillis * Nanos.MILLISECOND, Nanos.HOUR, 0, 0);

        run(concat(still(0, 100, 20_000), List.of(book(100.1, 20_005, 20_006)), still(101, 200, 20_005)));

        assertThat(orders.get(0).costs().shortfall().ticks()).isCloseTo(buyTicks, within(1e-9));
    }

    @Test
    void whatIsLeftUnfilledIsChargedAtTheSweepOfTheEndTime() {
        AlgoParams neverTrades =
                AlgoParams.NONE.with(Parameter.PARTICIPATION_RATE, "0.1").with(Parameter.END_POLICY, "X");
        contenders = List.of(contender(Algo.POV, neverTrades));

        Result pov = run(concat(still(0, 130, 20_000), still(131, 200, 20_004))).result("pov", 30);

        assertThat(pov.filledShare()).isZero();
        assertThat(pov.messagesPerFill()).isNull();
        assertThat(orders)
                .extracting(order -> order.costs().shortfall().ticks())
                .containsExactly(5.5, -2.5);
    }

    @Test
    void aQuietMarketIsTradedThroughBecauseSnapshotRequestsAreAnswered() {
        contenders = List.of(contender(Algo.TWAP, CROSSING));
        qty = 2;

        run(concat(still(0, 100, 20_000), still(170, 200, 20_000)));

        assertThat(orders.get(0).parent().children())
                .extracting(child -> child.sent().purpose())
                .containsExactly(Purpose.DUE, Purpose.DUE);
    }

    @Test
    void theNumberOfThreadsLeavesNoTrace() {
        contenders = everyAlgo();
        starts = Starts.every(20 * Nanos.SECOND);

        threads = 1;
        Findings alone = run(walk(1, 0, 200));
        threads = 5;

        assertThat(run(walk(1, 0, 200))).isEqualTo(alone);
        assertThat(alone.starts()).isEqualTo(5);
    }

    @Test
    void aDifferentFutureChangesNoEarlierDecision() {
        contenders = everyAlgo();
        List<MarketEvent> past = walk(1, 0, 120);

        List<Fact.ChildSent> one = childrenOn(concat(past, walk(2, 121, 300)));
        List<Fact.ChildSent> other = childrenOn(concat(past, still(121, 900, 20_030)));

        assertThat(sentBefore(at(121), one)).hasSizeGreaterThan(20).isEqualTo(sentBefore(at(121), other));
        assertThat(one).isNotEqualTo(other);
    }

    @Test
    void theTapeAfterTheEndChangesNoResult() {
        contenders = everyAlgo();
        List<MarketEvent> life = walk(1, 0, 161);

        assertThat(run(concat(life, walk(2, 162, 400))).results())
                .isEqualTo(run(concat(life, still(162, 170, 19_000))).results());
    }

    @Test
    void theWarmUpGivesTheVolatilityThatALiveEngineWouldHaveHad() {
        contenders = List.of(contender(Algo.ARRIVAL, CROSSING));
        starts = starts.between(at(600), Nanos.NEVER);
        List<MarketEvent> tape = walk(1, 0, 700);
        MarketEvent snapshot = tape.get(600);
        TapeWindow everything = new TapeWindow(
                SyntheticTapes.INSTRUMENT,
                false,
                true,
                10,
                at(700),
                Double.NaN,
                tape.subList(0, 601),
                snapshot,
                tape.subList(601, 701));

        List<Fact.ChildSent> cutDown = childrenOn(tape);
        ParentHistory live = Trial.run(
                        StartWindows.of(everything), new BacktestPlan.Row(qty, contenders.get(0)), Side.BUY, frictions)
                .get(0);

        assertThat(cutDown.get(0).reading())
                .isEqualTo(live.parent().children().get(0).sent().reading());
        assertThat(childrenOn(tape.subList(590, 701)).get(0).reading().sigmaTicks())
                .isNotEqualTo(cutDown.get(0).reading().sigmaTicks());
    }

    @Test
    void startsInAuctionsAndAcrossGapsAreSkippedAndCounted() {
        starts = Starts.every(100 * Nanos.SECOND).between(at(0), Nanos.NEVER);
        List<MarketEvent> preOpen = still(0, 50, 20_000);
        List<MarketEvent> crossed = List.of(book(290, 20_002, 20_000));

        Findings findings = run(concat(preOpen, walk(1, 51, 289), crossed, walk(1, 310, 430), walk(1, 650, 760)));

        // 0 is before the first trade and 300 is crossed; 400 runs into the gap, and 500 and 600 lie in it.
        assertThat(findings.skips()).isEqualTo(Map.of(Skip.NOT_TRADING, 2L, Skip.GAP, 3L));
        assertThat(orders.stream()
                        .map(order -> (order.startNanos() - SyntheticTapes.OPEN) / Nanos.SECOND)
                        .distinct())
                .containsExactly(100L, 200L, 700L);
    }

    @Test
    void lastNightsBookIsNotTheOpenOfATapeWithNoTrades() {
        starts = Starts.every(Nanos.HOUR);

        Findings findings = run(concat(still(-20_000, -20_000, 20_000), still(0, 300, 20_000)));

        assertThat(findings)
                .extracting(Findings::fromNanos, Findings::skips, Findings::hasTrades)
                .containsExactly(at(60), Map.of(), false);
    }

    @Test
    void aStartThatOneAlgoCannotBePricedAtCountsForNone() {
        contenders = List.of(contender(Algo.SWEEP, AlgoParams.NONE), contender(Algo.TWAP, CROSSING));
        starts = Starts.every(100 * Nanos.SECOND).between(at(100), Nanos.NEVER);

        Findings findings =
                run(concat(still(0, 130, 20_000), List.of(book(131, 20_002, 20_000)), still(190, 270, 20_000)));

        assertThat(findings.skips()).isEqualTo(Map.of(Skip.UNPRICED, 1L));
        assertThat(findings.results()).extracting(Result::orders).containsExactly(2, 2);
    }

    @Test
    void everyOrderEndsByTheGivenTime() {
        starts = Starts.every(10 * Nanos.SECOND).between(at(100), at(185));

        assertThat(run(still(0, 400, 20_000)))
                .extracting(Findings::starts, Findings::toNanos)
                .containsExactly(3L, at(180));
    }

    @Test
    void severalTapesArePooledUnlessTheyCoverTheSameTime() {
        starts = Starts.every(Nanos.HOUR);
        Recording early = SyntheticTapes.of(still(0, 200, 20_000));

        assertThat(run(List.of(SyntheticTapes.of(still(1_000, 1_200, 20_000)), early))
                        .starts())
                .isEqualTo(2);
        assertThatThrownBy(() -> run(List.of(early, SyntheticTapes.of(still(150, 400, 20_000)))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("counted twice");
    }

    @Test
    void eventsThatNoWindowNeedsAreLetGoWhileTheTapePlays() {
        starts = new Starts(30 * Nanos.SECOND, null, Nanos.NEVER, Nanos.MINUTE, Nanos.MINUTE);
        threads = 1;
        Recording lengthy = new Recording("long", SyntheticTapes.INSTRUMENT, listener -> {
            WeakReference<MarketEvent> early = null;
            for (int second = 0; second < 1_500; second++) {
                MarketEvent event = book(second, 20_000, 20_001);
                early = second == 100 ? new WeakReference<>(event) : early;
                listener.test(event);
            }
            awaitCollection(early);
        });

        assertThat(run(List.of(lengthy)).starts()).isEqualTo(46);
    }

    private static void awaitCollection(WeakReference<?> reference) {
        Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> {
            System.gc();
            return reference.get() == null;
        });
    }

    private static Contender contender(Algo algo, AlgoParams params) {
        return Contender.of(algo, params, Nanos.MINUTE, Tuning.DEFAULT);
    }

    private static List<Contender> everyAlgo() {
        AlgoParams rate = AlgoParams.NONE.with(Parameter.PARTICIPATION_RATE, "0.1");
        return Arrays.stream(Algo.values())
                .map(algo -> contender(algo, algo == Algo.POV ? rate : AlgoParams.NONE))
                .toList();
    }

    private static List<Fact.ChildSent> sentBefore(long nanos, List<Fact.ChildSent> children) {
        return children.stream().filter(child -> child.timeNanos() < nanos).toList();
    }

    private List<Fact.ChildSent> childrenOn(Iterable<MarketEvent> tape) {
        run(tape);
        return orders.stream()
                .flatMap(order -> order.parent().children().stream())
                .map(Child::sent)
                .toList();
    }

    private double meanTicks(Iterable<MarketEvent> tape) {
        return run(tape).results().get(0).meanTicks().mean();
    }

    private Findings run(Iterable<MarketEvent> tape) {
        return run(List.of(SyntheticTapes.of(tape)));
    }

    private Findings run(List<Recording> recordings) {
        orders.clear();
        BacktestPlan plan = new BacktestPlan(contenders, List.of(qty), starts, frictions);
        return Backtest.run(recordings, plan, threads, Backtest.Observer.ofOrders(orders::add));
    }
}
