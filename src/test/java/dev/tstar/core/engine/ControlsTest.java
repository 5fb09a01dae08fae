package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.Breaker;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Pre-trade limits, breakers, the kill switch and the operator's other levers. */
class ControlsTest {
    private static final BigDecimal MILLION = new BigDecimal("1000000");

    private final Desk desk = new Desk();

    private static Limits limits(long maxPosition, long maxChildQty, long collarTicks, int messagesPerSecond) {
        return new Limits(
                500, MILLION, maxPosition, maxChildQty, collarTicks, messagesPerSecond, Set.of(), 100_000, 1000);
    }

    private static OrderRequest slow(Side side, long qty) {
        return order(ES, side, qty, null, crossingTwap(1000));
    }

    @Test
    void anOrderAtALimitIsTakenAndOnePastItIsDenied() {
        desk.limits(limits(10_000, 100, 5, 100));

        desk.send("atQty", slow(Side.BUY, 500));
        desk.send("qty", slow(Side.BUY, 501));
        desk.send("atValue", order(ES, Side.SELL, 500, 2000L, crossingTwap(1000)));
        desk.send("value", order(ES, Side.SELL, 500, 2001L, crossingTwap(1000)));
        desk.send("symbol", order("ZZ", Side.BUY, 1, null, crossingTwap(1)));

        assertThat(desk.toOms())
                .containsExactly(
                        "atQty NEW NEW 0/500",
                        "qty denied MAX_ORDER_QTY",
                        "atValue NEW NEW 0/500",
                        "value denied MAX_ORDER_VALUE",
                        "symbol denied UNKNOWN_SYMBOL");
    }

    @Test
    void aMarketOrderTakenWithoutABookIsValuedWhenItArrives() {
        desk.restartWith(List.of());
        desk.limits(new Limits(5000, MILLION, 5000, 100, 5, 100, Set.of(), 100_000, 1000));
        desk.send("P", taking(2000));

        desk.book(BID, ASK, 100);

        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.lastReport().text()).startsWith("MAX_ORDER_VALUE");
    }

    @Test
    void thePositionLimitCountsFillsAndWorkingOrdersButNotTheOtherSide() {
        desk.limits(limits(250, 100, 5, 100));
        desk.start(taking(100)).fill(100);
        desk.send("working", slow(Side.BUY, 100));
        desk.forgetMessages();

        desk.send("sell", slow(Side.SELL, 350));
        desk.send("short", slow(Side.SELL, 1));
        desk.send("long", slow(Side.BUY, 51));
        desk.amend("more", "working", slow(Side.BUY, 151));
        desk.send("fits", slow(Side.BUY, 50));

        assertThat(desk.toOms())
                .containsExactly(
                        "sell NEW NEW 0/350",
                        "short denied MAX_POSITION",
                        "long denied MAX_POSITION",
                        "more refused MAX_POSITION NEW",
                        "fits NEW NEW 0/50");
    }

    @Test
    void anOperatorCanPutAPositionRight() {
        desk.tell(new OperatorInput.SetPosition("risk", OMS, ES, -200));
        desk.restart();
        desk.limits(limits(250, 100, 5, 100));

        desk.send("sell", slow(Side.SELL, 51));
        desk.send("buy", slow(Side.BUY, 450));

        assertThat(desk.toOms()).containsExactly("sell denied MAX_POSITION", "buy NEW NEW 0/450");
    }

    @Test
    void aLimitLoweredLaterHoldsForEachChildCountingThoseInFlight() {
        desk.book(BID + 5, ASK + 5, 100);
        desk.send("P", taking(200));
        desk.send("Q", taking(200));
        desk.limits(limits(50, 30, 5, 100));

        desk.book(BID, ASK, 100);
        desk.children.forEach(ScriptedChild::fillWhatIsLeft);
        desk.pass(1);

        assertThat(desk.toVenue()).containsExactly("D C1 30@1001 IOC", "D C2 20@1001 IOC");
    }

    @Test
    void theMostSpecificRowWinsAndWithNoRowThereIsNoTrading() {
        Limits byAccount = new Limits(500, MILLION, 500, 100, 5, 100, Set.of("A1"), 100_000, 1000);
        desk.tell(new OperatorInput.SetLimits(
                "risk", new LimitTable(Map.of(new Scope(OMS, ES), byAccount, new Scope(null, ES), Limits.DEFAULT))));

        desk.send("none", slow(Side.BUY, 1));
        desk.send("other", new OrderRequest(ES, Side.BUY, 1, null, "A2", crossingTwap(9), false, List.of()));
        desk.send("ours", new OrderRequest(ES, Side.BUY, 1, null, "A1", crossingTwap(9), false, List.of()));
        desk.send("row", order(NQ, Side.BUY, 1, null, crossingTwap(9)));

        assertThat(desk.toOms())
                .containsExactly(
                        "none denied ACCOUNT", "other denied ACCOUNT", "ours NEW NEW 0/1", "row denied NOT_PERMITTED");
    }

    @Test
    void aPermissionTakenAwayEndsTheParent() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.tell(new OperatorInput.SetLimits("risk", new LimitTable(Map.of())));
        child.canceled();

        assertThat(desk.lastReport().text()).startsWith("NOT_PERMITTED");
    }

    @Test
    void theCollarHoldsAtTheEndAndDoesNotFollowThePriceAway() {
        desk.limits(limits(500, 500, 3, 100));
        desk.send("P", slow(Side.BUY, 400));

        desk.operate(OperatorInput.Action.FINISH);
        desk.child(1).fill(100);
        desk.book(BID + 10, ASK + 10, 100);
        desk.child(1).canceled();

        assertThat(desk.toVenue()).containsExactly("D C1 400@1004 IOC");
        assertThat(desk.toOms()).endsWith("P EXPIRED EXPIRED 100/0");
    }

    @Test
    void aFloodOfOrdersIsDeniedButItsCancelsAreTaken() {
        desk.limits(new Limits(500, MILLION, 500, 100, 5, 100, Set.of(), 100_000, 2));

        Stream.of("P", "Q", "R").forEach(id -> desk.send(id, slow(Side.BUY, 1)));
        desk.cancel("X", "P");
        desk.pass(1);
        desk.send("S", slow(Side.BUY, 1));

        assertThat(desk.toOms())
                .containsSubsequence(
                        "Q NEW NEW 0/1", "R denied MESSAGE_RATE", "X CANCELED CANCELED 0/0", "S NEW NEW 0/1");
    }

    @Test
    void throttledParentsTakeTurnsAndCancelsNeverWait() {
        desk.limits(limits(5000, 100, 5, 2));
        desk.book(BID, ASK, 1000);
        desk.start(resting(100)).ack();
        Stream.of("Q", "R", "S", "T").forEach(id -> desk.send(id, taking(10)));
        desk.child(2).fillWhatIsLeft();

        desk.cancel("X", "P");
        assertThat(desk.toVenue()).containsExactly("D C2 10@1001 IOC", "F C1");
        desk.child(1).canceled();

        assertThat(desk.trade(0.9)).isEmpty();
        assertThat(desk.trade(1))
                .extracting(child -> child.order.parent().clOrdId())
                .containsExactly("R", "S");
        assertThat(desk.trade(1))
                .extracting(child -> child.order.parent().clOrdId())
                .containsExactly("T");
    }

    @Test
    void aParentThatMustCrossFirstPullsOurOwnOrderFromItsWay() {
        ScriptedChild bid = desk.start(resting(50)).ack();

        desk.send("Q", order(ES, Side.SELL, 10, null, crossingTwap(9).with(Parameter.I_WOULD_PRICE, "1000")));
        desk.pass(0.5);
        assertThat(desk.toVenue()).containsExactly("F C1");

        bid.canceled();
        desk.pass(0.1);
        assertThat(desk.toVenue()).containsExactly("D C2 10@1000 IOC");
    }

    @Test
    void aKillSwitchCancelsChildrenAndStaysOnAcrossARestartUntilLifted() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.tell(new OperatorInput.Kill("desk", Scope.EVERYTHING, "drill"));
        child.canceled();
        desk.restart();
        desk.send("Q", taking(10));
        desk.pass(10);
        assertThat(desk.toVenue()).containsExactly("F C1");
        assertThat(desk.toOms()).containsExactly("Q denied KILL_SWITCH");

        desk.tell(new OperatorInput.Lift("desk", Scope.EVERYTHING));
        assertThat(desk.toVenue()).containsExactly("D C2 100@1000");
    }

    @Test
    void aKillSwitchForOneClientOrInstrumentLeavesTheOthers() {
        desk.tell(new OperatorInput.Kill("desk", new Scope("RIVAL", null), "margin"));
        desk.tell(new OperatorInput.Kill("desk", new Scope(null, NQ), "bad feed"));

        desk.tell(new ClientInput.NewOrder("RIVAL", "client", slow(Side.BUY, 1), false));
        desk.send("symbol", order(NQ, Side.BUY, 1, null, crossingTwap(9)));
        desk.send("free", slow(Side.BUY, 1));

        assertThat(desk.toOms())
                .containsExactly("client denied KILL_SWITCH", "symbol denied KILL_SWITCH", "free NEW NEW 0/1");
    }

    @Test
    void runawayExecutionsThrowTheKillSwitch() {
        desk.limits(new Limits(500, MILLION, 500, 100, 5, 100, Set.of(), 150, 1000));
        desk.start(taking(500)).fill(100);

        desk.trade(10);

        assertThat(desk.parent().filledQty()).isEqualTo(200);
        assertThat(desk.alerts()).containsExactly(Alert.BREAKER);
        assertThat(desk.engine.ledger().killSwitch(OMS, ES).by()).isEqualTo("breaker");
    }

    @Test
    void aRunOfRejectsAcrossParentsThrowsTheKillSwitch() {
        desk.book(BID, ASK, 1000);
        for (int number = 1; number <= Breaker.MAX_REJECTS_IN_A_ROW; number++) {
            assertThat(desk.engine.ledger().killSwitches()).isEmpty();
            desk.send("P" + number, taking(1));
            desk.child(number).reject("session suspended");
        }

        assertThat(desk.engine.ledger().killSwitch(OMS, ES).reason()).endsWith("session suspended");
    }

    @Test
    void pastTheLimitOnLiveParentsOrdersAreDeniedUntilOneFinishes() {
        desk.settings = new EngineSettings(desk.settings.instruments(), desk.settings.limits(), 1, Tuning.DEFAULT);
        desk.restart();

        desk.send("P", slow(Side.BUY, 1));
        desk.send("Q", slow(Side.BUY, 1));
        desk.cancel("X", "P");
        desk.send("R", slow(Side.BUY, 1));

        assertThat(desk.toOms()).contains("Q denied MAX_LIVE_PARENTS", "R NEW NEW 0/1");
    }

    @Test
    void stoppingPullsChildrenAndKeepsParents() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.tell(new OperatorInput.Stop());
        child.canceled();
        desk.send("Q", taking(10));
        desk.pass(5);

        assertThat(desk.toVenue()).containsExactly("F C1");
        assertThat(desk.toOms()).containsExactly("Q denied SHUTTING_DOWN");
        assertThat(desk.engine.hasOpenChildren()).isFalse();
        assertThat(desk.parent().isLive()).isTrue();
    }

    @Test
    void anAmendedPriceIsHeldToTheValueLimitUnlessItTakesRiskOff() {
        desk.limits(limits(10_000, 100, 5, 100));
        desk.send("P", order(ES, Side.BUY, 500, 2000L, crossingTwap(1000)));

        desk.amend("dearer", "P", order(ES, Side.BUY, 500, 2001L, crossingTwap(1000)));
        desk.amend("fewerButDearer", "P", order(ES, Side.BUY, 499, 3000L, crossingTwap(1000)));
        desk.limits(new Limits(500, BigDecimal.ONE, 500, 100, 5, 100, Set.of(), 100_000, 1000));
        desk.amend("fewer", "P", order(ES, Side.BUY, 400, 2000L, crossingTwap(1000)));

        assertThat(desk.toOms())
                .containsSubsequence(
                        "dearer refused MAX_ORDER_VALUE NEW",
                        "fewerButDearer refused MAX_ORDER_VALUE NEW",
                        "fewer REPLACED NEW 0/400");
    }

    @Test
    void whileTheBookIsNotTrustedAMarketOrderIsValuedAtTheLastPriceThatWas() {
        Limits limits = new Limits(5000, MILLION, 5000, 100, 5, 100, Set.of(), 100_000, 1000);
        desk.limits(limits);
        desk.send("P", slow(Side.BUY, 10));
        desk.tell(new FeedInput.Lost(ES, "gap"));

        desk.send("Q", slow(Side.BUY, 2000));
        desk.amend("P2", "P", slow(Side.BUY, 2000));
        desk.restartWith(List.of());
        desk.limits(limits);
        desk.amend("P3", "P", slow(Side.BUY, 2000));

        assertThat(desk.toOms())
                .endsWith(
                        "Q denied MAX_ORDER_VALUE", "P2 refused MAX_ORDER_VALUE NEW", "P3 refused MAX_ORDER_VALUE NEW");
    }

    @Test
    void aCancelFollowsARefusedCutAtOnce() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.amend("P2", "P", resting(60));
        desk.tell(new OperatorInput.Kill("desk", Scope.EVERYTHING, "drill"));

        child.refuseChange();

        assertThat(desk.toVenue()).containsExactly("G C1 60", "H C1", "F C1");
    }
}
