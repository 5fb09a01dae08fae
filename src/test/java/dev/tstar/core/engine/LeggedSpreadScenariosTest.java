package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Execution;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.Limits;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spread buys two ES and sells one NQ. Both are 1000 to 1001, so crossing for it costs 1002, and ES leads. */
class LeggedSpreadScenariosTest {
    private static final AlgoParams CROSSING = Desk.crossingTwap(1).with(Parameter.LEGGED, "Y");
    private static final AlgoParams RESTING = Desk.twap(1).with(Parameter.LEGGED, "Y");

    private final Desk desk = new Desk();

    @AfterEach
    void aSnapshotHoldsItAll() {
        Ledger restored = new Ledger(desk.engine.ledger().state());
        assertThat(restored.state()).isEqualTo(desk.engine.ledger().state());
        assertThat(restored.parent(OMS, "P").filledQty())
                .isEqualTo(desk.parent().filledQty());
    }

    @Test
    void itFillsInItsRatioAndReportsLegsAndWholeSpreads() {
        desk.send("P", spread(Side.BUY, 10, 1002L, CROSSING));
        desk.trade(30);
        desk.restart();
        desk.trade(31);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.parent().avgPrice()).isEqualByComparingTo("1002");
        assertThat(reports()).extracting(Execution::clOrdId).containsOnly("P");
        assertThat(tradedQty(ES)).isEqualTo(20);
        assertThat(tradedQty(NQ)).isEqualTo(10);
        assertThat(tradedQty("FLY")).isEqualTo(10);
        assertThat(reports())
                .filteredOn(report -> report.status() == OrderStatus.FILLED)
                .containsExactly(desk.lastReport());
        assertThat(desk.engine.limitUse())
                .extracting(use -> use.symbol() + " " + use.netQty())
                .containsExactly("ES 20", "NQ -10");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void itsLegsTakeTheirTurnsWhenOtherOrdersFillTheVenuesMessageRate() {
        desk.useVenue(new VenueTraits(false, true, true, true, 2, false, VenueTraits.NO_LIMIT));
        desk.send("P", spread(Side.BUY, 2, 1002L, CROSSING));
        for (int number = 1; number <= 4; number++) {
            desk.send("Q" + number, Desk.order(ES, Side.BUY, 500, null, Desk.crossingTwap(2)));
        }
        desk.trade(66);

        assertThat(desk.parent().filledQty()).isEqualTo(2);
    }

    @Test
    void sellingItReversesTheLegs() {
        desk.send("P", spread(Side.SELL, 10, 999L, CROSSING));
        desk.trade(61);
        assertThat(desk.parent().avgPrice()).isEqualByComparingTo("999");
        assertThat(desk.engine.ledger().position(OMS, ES).netQty()).isEqualTo(-20);
    }

    @Test
    void nothingIsSentWhileTheMarketIsBeyondTheNetLimit() {
        desk.send("P", spread(Side.BUY, 10, 999L, CROSSING));
        desk.trade(30);
        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).contains("net limit");
        desk.trade(40);

        assertThat(desk.children).isEmpty();
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.EXPIRED);
    }

    @Test
    void noSpreadIsStartedOnATouchTooThinForItsRatio() {
        desk.book(new FeedInput.Update(
                ES,
                List.of(
                        new BookChange.Clear(),
                        new BookChange.Level(Side.BUY, 1000, 100, 1),
                        new BookChange.Level(Side.SELL, 1001, 1, 1),
                        new BookChange.Level(Side.SELL, 1003, 100, 1))));
        desk.send("P", spread(Side.BUY, 10, 1002L, CROSSING));
        desk.trade(30);
        assertThat(desk.children).isEmpty();

        desk.book(1000, 1001, 100);
        for (int i = 0; i < desk.children.size(); i++) {
            desk.children.get(i).fillWhatIsLeft();
        }
        desk.trade(31);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void noSpreadIsStartedTooLateToBeHedged() {
        desk.send("P", spread(Side.BUY, 10, 1002L, CROSSING));
        desk.tell(new VenueInput.Down(Desk.VENUE));
        desk.pass(64);
        desk.tell(new VenueInput.Up(Desk.VENUE));
        desk.pass(5);

        assertThat(desk.children).isEmpty();
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.EXPIRED);
    }

    @Test
    void theLeadLegRestsWithinTheNetLimitAndLeavesWhenTheHedgeMoves() {
        desk.send("P", spread(Side.BUY, 10, 1001L, RESTING));
        assertThat(desk.toVenue()).singleElement().asString().matches("D C1 \\d@1000");
        desk.child(1).ack();
        desk.tell(Desk.snapshot(NQ, 999, 1000, 100));
        assertThat(desk.toVenue()).containsExactly("F C1");
    }

    @ParameterizedTest
    @CsvSource({"BUY, 1000", "BUY, 1001", "SELL, 1001", "SELL, 1000"})
    void aRestingLotLeavesEnoughToCrossForTheRestOfItsRatio(Side side, long limit) {
        desk.send("P", spread(side, 1, limit, RESTING));
        for (int i = 0; i < desk.children.size(); i++) {
            desk.children.get(i).fillWhatIsLeft();
        }
        desk.trade(70);

        assertThat(desk.alerts()).isEmpty();
        assertThat(desk.parent().avgPrice()).isEqualByComparingTo(BigDecimal.valueOf(limit));
    }

    @Test
    void aTighterNetLimitOwesNothingForTheSpreadsBeforeIt() {
        desk.send("P", spread(Side.BUY, 10, 1002L, CROSSING));
        desk.trade(48);
        desk.book(999, 1000, 100);
        desk.amend("P2", "P", spread(Side.BUY, 10, 1000L, AlgoParams.NONE));
        desk.trade(20);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
        assertThat(desk.parent().avgPrice()).isEqualByComparingTo("1001.6");
    }

    @Test
    void theLeadLegDoesNotTradeIfAHedgeIsOverItsValueLimitAtItsFirstPrice() {
        desk.feedAnswers = false;
        desk.restartWith(List.of());
        desk.limits(new Limits(5000, BigDecimal.valueOf(30_000), 5000, 100, 5, 100, Set.of(), 100_000, 1000));
        desk.send("P", spread(Side.BUY, 10, 1002L, AlgoParams.of(Algo.SWEEP).with(Parameter.LEGGED, "Y")));
        desk.book(Desk.snapshot(NQ, 5000, 5001, 100));
        desk.book(1000, 1001, 100);
        desk.pass(3);

        assertThat(desk.children).isEmpty();
        assertThat(desk.lastReport().text()).contains("The leg in NQ ended", "is worth");
    }

    @Test
    void aMissedHedgeIsChasedThroughTheNetLimitWithAnAlert() {
        ScriptedChild hedge = startOneSpread();
        desk.tell(Desk.snapshot(NQ, 997, 998, 100));
        hedge.canceled();
        desk.pass(0.5);
        assertThat(Iterables.getLast(desk.toVenue())).endsWith("1@997 IOC");
        Iterables.getLast(desk.children).fillWhatIsLeft();

        assertThat(desk.lastReport().trade().price()).isEqualByComparingTo("1005");
        assertThat(desk.alerts()).containsExactly(Alert.NET_LIMIT_PASSED);
    }

    @Test
    void aHangingLegAlertsAndIsNeverUnwound() {
        ScriptedChild hedge = startOneSpread();
        desk.tell(new OperatorInput.Kill("risk", new Scope(null, NQ), ""));
        hedge.canceled();
        desk.trade(6);
        assertThat(desk.alerts()).containsExactly(Alert.LEG_HANGING);
        desk.cancel("P2", "P");
        desk.trade(3);

        assertThat(desk.parent().status()).isEqualTo(OrderStatus.CANCELED);
        assertThat(desk.parent().filledQty()).isZero();
        assertThat(tradedQty(ES)).isEqualTo(2);
        assertThat(desk.engine.ledger().position(OMS, ES).netQty()).isEqualTo(2);
        assertThat(desk.engine.ledger().liveParentCount()).isZero();
    }

    @Test
    void theBookOfALegThatHasFilledMayEmptyWhileTheLastHedgeIsOut() {
        startTheOnlySpread();
        desk.tell(new FeedInput.Update(ES, List.of(new BookChange.Clear())));
        desk.tell(Desk.snapshot(NQ, 1000, 1001, 90));
        assertThat(desk.engine.inspect(desk.parent().id()).waitingFor()).isEqualTo("it is hedging 1 in NQ");
        desk.children.forEach(ScriptedChild::fillWhatIsLeft);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void itIsNotFilledWhileALegHasAChildThatMayTrade() {
        ScriptedChild missed = startTheOnlySpread();
        missed.canceled();
        desk.passUntilAChild(1);
        desk.tell(missed.fillUnreported(1, 1000));

        assertThat(desk.parent().filledQty()).isEqualTo(1);
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.PARTIALLY_FILLED);
        Iterables.getLast(desk.children).canceled();
        assertThat(desk.lastReport().status()).isEqualTo(OrderStatus.FILLED);
    }

    @Test
    void aCancelWaitsForTheHedgeThatIsOut() {
        ScriptedChild hedge = startOneSpread();
        desk.cancel("P2", "P");
        hedge.fillWhatIsLeft();
        assertThat(Iterables.getLast(desk.toOms())).isEqualTo("P2 CANCELED CANCELED 1/0");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aBustInALegBustsTheSpreadAndIsHedgedAgain() {
        ScriptedChild hedge = startOneSpread();
        VenueInput.Report fill = hedge.fill(1);
        String spreadExecId = desk.lastReport().execId();
        hedge.correct(fill, 0, 1000);

        assertThat(desk.lastReport().execType()).isEqualTo(ExecType.TRADE_CANCEL);
        assertThat(desk.lastReport().trade().execRefId()).isEqualTo(spreadExecId);
        assertThat(desk.parent().filledQty()).isZero();
        desk.trade(61);
        assertThat(desk.engine.ledger().position(OMS, NQ).netQty()).isEqualTo(-10);
    }

    @Test
    void anAmendmentReachesTheLegs() {
        desk.send("P", spread(Side.BUY, 10, 999L, CROSSING));
        desk.pass(5);
        desk.amend("P2", "P", spread(Side.BUY, 4, 1002L, AlgoParams.NONE));
        desk.trade(56);

        assertThat(Iterables.getLast(desk.toOms())).isEqualTo("P2 TRADE FILLED 4/0");
        assertThat(tradedQty(ES)).isEqualTo(8);
    }

    @Test
    void itAndEachOfItsLegsCountAsALiveParent() {
        desk.settings = new EngineSettings(desk.settings.instruments(), desk.settings.limits(), 5, Tuning.DEFAULT);
        desk.restart();
        desk.send("P", spread(Side.BUY, 10, 999L, CROSSING));
        desk.send("Q", spread(Side.BUY, 10, 999L, CROSSING));
        assertThat(desk.toOms()).containsExactly("P NEW NEW 0/10", "Q denied MAX_LIVE_PARENTS");

        desk.settings = new EngineSettings(desk.settings.instruments(), desk.settings.limits(), 6, Tuning.DEFAULT);
        desk.restart();
        desk.send("R", spread(Side.BUY, 10, 999L, CROSSING));
        assertThat(desk.engine.ledger().liveParentCount()).isEqualTo(6);
    }

    @Test
    void aPendingIncreaseIsReservedInEachLeg() {
        desk.limits(new Limits(5000, BigDecimal.valueOf(1_000_000), 50, 100, 5, 100, Set.of(), 100_000, 1000));
        ScriptedChild hedge = startOneSpread();
        desk.amend("P2", "P", spread(Side.BUY, 25, 1002L, AlgoParams.NONE));
        desk.send("Q", Desk.order(ES, Side.BUY, 1, null, Desk.twap(1)));
        assertThat(desk.toOms()).endsWith("P2 PENDING_REPLACE PENDING_REPLACE 0/10", "Q denied MAX_POSITION");
        assertThat(worstQtys(desk.engine.ledger())).containsExactly(50L, 25L);
        assertThat(worstQtys(new Ledger(desk.engine.ledger().state()))).containsExactly(50L, 25L);

        hedge.fillWhatIsLeft();
        assertThat(desk.parent().terms().qty()).isEqualTo(25);
        assertThat(worstQtys(desk.engine.ledger())).containsExactly(50L, 25L);
    }

    @Test
    void anIncreaseThatIsDroppedIsNoLongerReserved() {
        ScriptedChild hedge = startOneSpread();
        desk.tell(new OperatorInput.Amend("desk", desk.parent().id(), 25L, null, AlgoParams.NONE, true));
        assertThat(worstQtys(desk.engine.ledger())).containsExactly(50L, 25L);

        desk.cancel("P2", "P");
        assertThat(worstQtys(desk.engine.ledger())).containsExactly(20L, 10L);
        hedge.fillWhatIsLeft();
        assertThat(worstQtys(desk.engine.ledger())).containsExactly(2L, 1L);
    }

    @Test
    void aListedSpreadCanBeWorkedInItsLegs() {
        desk.send("P", new OrderRequest(Desk.SPREAD, Side.SELL, 5, null, null, CROSSING, true, List.of()));
        desk.trade(61);
        assertThat(desk.parent().avgPrice()).isEqualByComparingTo("-1");
        assertThat(desk.engine.ledger().position(OMS, NQ).netQty()).isEqualTo(5);
    }

    /** Fills the two ES of the first spread, and gives the hedge in NQ, which is still out. */
    private ScriptedChild startOneSpread() {
        return start(spread(Side.BUY, 10, 1002L, CROSSING));
    }

    private ScriptedChild startTheOnlySpread() {
        AlgoParams atOnce = Desk.crossingTwap(0.01).with(Parameter.LEGGED, "Y").with(Parameter.MAX_LEGGING, "1");
        return start(spread(Side.BUY, 1, 1002L, atOnce));
    }

    private ScriptedChild start(OrderRequest spread) {
        desk.send("P", spread);
        desk.passUntilAChild(10);
        for (int i = 0; i < desk.children.size(); i++) {
            if (desk.children.get(i).order.parent().contract().symbol().equals(ES)) {
                desk.children.get(i).fillWhatIsLeft();
            }
        }
        assertThat(tradedQty(ES)).isEqualTo(2);
        return Iterables.find(
                desk.children, child -> child.order.parent().contract().symbol().equals(NQ));
    }

    private static OrderRequest spread(Side side, long qty, Long limit, AlgoParams params) {
        List<OrderRequest.Leg> legs = List.of(
                new OrderRequest.Leg(ContractName.of(ES), Side.BUY, 2),
                new OrderRequest.Leg(ContractName.of(NQ), Side.SELL, 1));
        return new OrderRequest("FLY", side, qty, BigDecimal.valueOf(limit), null, params, true, legs);
    }

    private static List<Long> worstQtys(Ledger ledger) {
        return List.of(
                ledger.position(OMS, ES).worstQty(Side.BUY),
                ledger.position(OMS, NQ).worstQty(Side.SELL));
    }

    private List<Execution> reports() {
        return desk.reports.stream().map(Execution.class::cast).toList();
    }

    private long tradedQty(String symbol) {
        return reports().stream()
                .filter(report -> report.execType() == ExecType.TRADE
                        && report.order().contract().symbol().equals(symbol))
                .mapToLong(report -> report.trade().qty())
                .sum();
    }
}
