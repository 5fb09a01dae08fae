package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.TICK;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.market.Side.BUY;
import static dev.tstar.core.market.Side.SELL;
import static dev.tstar.core.risk.GroupLimits.NO_LIMIT;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.LimitUse;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Position;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.GroupLimits;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import dev.tstar.core.risk.PoolUse;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Limits across a product, an account and a spread's legs, and on a parent's price. H and M are months of the product X. */
class PooledLimitsTest {
    private static final Limits HUNDRED =
            new Limits(500, new BigDecimal("1e9"), 100, 100, 5, 100, Set.of(), 100_000, 1000, 10.0);

    private final Desk desk = new Desk();

    @BeforeEach
    void listTheMonths() {
        InstrumentNames names = new InstrumentNames("X", "", "", "", "", "", "");
        desk.settings = EngineSettings.of(
                List.of(
                        Instrument.future("H", TICK, 750.0, VENUE).withNames(names),
                        Instrument.future("M", TICK, 750.0, VENUE).withNames(names),
                        new Instrument(
                                "H-M", TICK, BigDecimal.ONE, 1, 50.0, 23, VENUE, new Instrument.Spread("H", "M", 0.9))),
                LimitTable.forAll(HUNDRED));
        desk.book(Desk.snapshot("H", 1000, 1001, 100));
        desk.book(Desk.snapshot("M", 990, 991, 100));
        desk.book(Desk.snapshot("H-M", 9, 10, 100));
        desk.restart();
    }

    @Test
    void aProductsLimitCountsAcrossItsMonthsAndLetsARollThrough() {
        limit(false, position("X", null, 60));

        send("h", "H", BUY, 40, null);
        send("over", "M", BUY, 21, null);
        assertThat(denial()).contains("for product X", "to 61 long; the limit is 60");
        send("m", "M", BUY, 20, null);
        send("roll", "H-M", SELL, 90, null);

        assertThat(desk.toOms())
                .containsExactly("h NEW NEW 0/40", "over denied MAX_POSITION", "m NEW NEW 0/20", "roll NEW NEW 0/90");
    }

    @Test
    void theUseOfEachPooledLimitIsListedOnce() {
        limit(true, position("X", null, 60), position("X", "A", 30));
        desk.tell(new OperatorInput.SetPosition("risk", OMS, "H", 12, "A"));
        desk.tell(new OperatorInput.SetPosition("risk", "OTHER", "M", -5, "A"));
        desk.tell(new OperatorInput.SetPosition("risk", OMS, "H-M", -7, null));
        send("m", "M", BUY, 20, "A");
        send("roll", "H-M", SELL, 3, null);

        assertThat(desk.engine.poolUse())
                .containsExactly(
                        new PoolUse(null, "X", "product X, account A", 7, 20, 0, 27, 30),
                        new PoolUse(OMS, "H", "own row, with spreads", 5, 0, 3, 5, 100),
                        new PoolUse(OMS, "M", "own row, with spreads", 7, 23, 0, 30, 100),
                        new PoolUse(OMS, "X", "product X", 12, 20, 0, 32, 60),
                        new PoolUse("OTHER", "X", "product X", -5, 0, 0, 5, 60));
    }

    @Test
    void theLegsOfASpreadCountTogetherUnderTheirProductsLimit() {
        limit(false, position("X", null, 60));

        desk.send("over", strip(31));
        assertThat(denial()).contains("for product X", "to 62 long");
        desk.send("strip", strip(20));
        desk.amend("more", "strip", strip(31));

        assertThat(desk.toOms())
                .containsExactly("over denied MAX_POSITION", "strip NEW NEW 0/20", "more refused MAX_POSITION NEW");
    }

    @Test
    void aLeggedSpreadsPriceIsHeldToTheMidOfItsLegs() {
        desk.send("over", leggedRoll(BUY, 111));
        assertThat(denial()).contains("more than 10% above the market");
        desk.send("under", leggedRoll(SELL, -91));
        desk.send("sell", leggedRoll(SELL, 500));
        desk.amend("far", "sell", leggedRoll(SELL, -91));
        desk.send("buy", leggedRoll(BUY, 110));

        assertThat(desk.toOms())
                .containsExactly(
                        "over denied MAX_PRICE_THROUGH",
                        "under denied MAX_PRICE_THROUGH",
                        "sell NEW NEW 0/5",
                        "far refused MAX_PRICE_THROUGH NEW",
                        "buy NEW NEW 0/5");
    }

    @Test
    void anAccountsLimitCountsItsOwnFillsAcrossARestartAndAcrossClients() {
        limit(false, position("X", "A", 30));
        send("first", "H", BUY, 30, "A");
        desk.trade(61);
        desk.restart();
        assertThat(new Ledger(desk.engine.ledger().state()).accounts().of("A", "H"))
                .extracting(Position::netQty)
                .containsExactly(30L);
        desk.forgetMessages();

        desk.tell(new ClientInput.NewOrder("OTHER", "more", order("M", BUY, 1, null, "A"), false));
        assertThat(denial()).doesNotContain("30");
        send("b", "M", BUY, 50, "B");
        desk.tell(new OperatorInput.SetPosition("risk", OMS, "H", 29, "A"));
        send("room", "M", BUY, 1, "A");

        assertThat(desk.toOms()).containsExactly("more denied MAX_POSITION", "b NEW NEW 0/50", "room NEW NEW 0/1");
        assertThat(desk.engine.ledger().position(OMS, "H").netQty()).isEqualTo(29);
    }

    @Test
    void beyondTwentyThousandANewAccountIsForgottenUnlessItHasALimit() {
        for (int i = 0; i < 20_000; i++) {
            desk.facts.add(new Fact.PositionSet(desk.now, OMS, "M", i % 2 * 2 - 1, "risk", "old" + i));
        }
        desk.facts.add(new Fact.PositionSet(desk.now, OMS, "H", 5, "risk", "known"));
        desk.restart();
        limit(false, position("X", "limited", 30));

        List.of("known", "limited", "new").forEach(account -> send(account, "H", BUY, 2, account));
        desk.trade(61);

        Ledger ledger = desk.engine.ledger();
        assertThat(ledger.accounts().of("known", "H"))
                .extracting(Position::netQty)
                .containsExactly(7L);
        assertThat(ledger.accounts().of("limited", "H"))
                .extracting(Position::netQty)
                .containsExactly(2L);
        assertThat(ledger.accounts().of("new", "H")).isEmpty();
        assertThat(ledger.position(OMS, "H").netQty()).isEqualTo(11);
        assertThat(new Ledger(ledger.state()).accounts().size()).isEqualTo(20_002);
    }

    @Test
    void childrenStopAtALimitThatIsLoweredUnderThem() {
        send("h", "H", BUY, 50, null);
        send("m", "M", BUY, 50, null);
        limit(false, new GroupLimits(Scope.EVERYTHING, "X", null, NO_LIMIT, null, 35, 2));

        desk.trade(70);

        assertThat(desk.engine.limitUse().stream().mapToLong(LimitUse::netQty).sum())
                .isEqualTo(35);
        assertThat(desk.children).allMatch(child -> child.order.qty() <= 2);
    }

    @Test
    void aSpreadCountsInItsLegsOnlyWhereThatIsAskedFor() {
        desk.tell(new OperatorInput.SetPosition("risk", OMS, "M", -90));
        send("unchecked", "H-M", BUY, 11, null);
        desk.cancel("x", "unchecked");
        limit(true);
        desk.forgetMessages();

        send("over", "H-M", BUY, 11, null);
        assertThat(denial()).contains("its leg M", "101 short");
        send("spread", "H-M", BUY, 10, null);
        send("outright", "H", BUY, 91, null);

        assertThat(desk.engine.ledger().parent(OMS, "unchecked")).isNotNull();
        assertThat(desk.toOms())
                .containsExactly("over denied MAX_POSITION", "spread NEW NEW 0/10", "outright denied MAX_POSITION");
    }

    @Test
    void aKillSwitchOnAFutureStopsItsSpreads() {
        desk.start(Desk.order("H-M", BUY, 50, 9L, Desk.twap(1))).ack();

        desk.tell(new OperatorInput.Kill("risk", new Scope(null, "M"), ""));
        desk.child(1).canceled();
        send("new", "H-M", BUY, 1, null);
        desk.pass(20);

        assertThat(desk.toVenue()).containsExactly("F C1");
        assertThat(desk.toOms()).containsExactly("new denied KILL_SWITCH");
        desk.tell(new OperatorInput.Lift("risk", new Scope(null, "M")));
        desk.pass(5);
        assertThat(desk.children).hasSizeGreaterThan(1);
    }

    @Test
    void aPriceFarThroughTheMarketIsDenied() {
        desk.send("near", order("H", BUY, 1, 1100L, null));
        desk.send("far", order("H", BUY, 1, 1101L, null));
        assertThat(denial()).isEqualTo("Price(44) 1101 is more than 10% above the market at 1000.5");
        desk.send("sell", order("H", SELL, 1, 100L, null));
        desk.send("passive", order("H", SELL, 1, 5000L, null));
        desk.send("spread", order("H-M", BUY, 1, 50L, null));
        desk.amend("raised", "near", order("H", BUY, 1, 10_000L, null));

        assertThat(desk.toOms())
                .containsExactly(
                        "near NEW NEW 0/1",
                        "far denied MAX_PRICE_THROUGH",
                        "sell denied MAX_PRICE_THROUGH",
                        "passive NEW NEW 0/1",
                        "spread NEW NEW 0/1",
                        "raised refused MAX_PRICE_THROUGH NEW");
    }

    @Test
    void anOrderTakenWithoutABookHasItsPriceCheckedWhenOneComes() {
        desk.restartWith(List.of());
        desk.send("P", order("H", BUY, 1, 10_000L, null));

        desk.book(Desk.snapshot("H", 1000, 1001, 100));

        assertThat(desk.lastReport().text()).startsWith("MAX_PRICE_THROUGH");
        assertThat(desk.children).isEmpty();
    }

    @Test
    void aVolatilityInPercentIsTakenWithAWarning() {
        desk.send("units", Desk.order("H", BUY, 1, null, Desk.crossingTwap(9).with(Parameter.VOLATILITY, "150")));
        assertThat(desk.alerts()).isEmpty();

        desk.send("fraction", Desk.order("H", BUY, 1, null, Desk.crossingTwap(9).with(Parameter.VOLATILITY, "0.15")));

        assertThat(desk.alerts()).containsExactly(Alert.ODD_VOLATILITY);
        assertThat(desk.lastReport().text()).contains("looks like a percentage", "15% of 1000.5 would be 150");
    }

    private void limit(boolean spreadsCountInLegs, GroupLimits... groups) {
        LimitTable table = new LimitTable(Map.of(Scope.EVERYTHING, HUNDRED), List.of(groups), spreadsCountInLegs);
        desk.settings = EngineSettings.of(desk.settings.instruments(), table);
        desk.tell(new OperatorInput.SetLimits("risk", table));
    }

    private static GroupLimits position(String product, String account, long maxQty) {
        return new GroupLimits(Scope.EVERYTHING, product, account, NO_LIMIT, null, maxQty, NO_LIMIT);
    }

    private void send(String id, String symbol, Side side, long qty, String account) {
        desk.send(id, order(symbol, side, qty, null, account));
    }

    private static OrderRequest order(String symbol, Side side, long qty, Long limit, String account) {
        return new OrderRequest(
                symbol,
                side,
                qty,
                limit == null ? null : TICK.price(limit),
                account,
                Desk.crossingTwap(1),
                false,
                List.of());
    }

    private static OrderRequest strip(long qty) {
        List<OrderRequest.Leg> legs = List.of(new OrderRequest.Leg("H", BUY), new OrderRequest.Leg("M", BUY));
        return new OrderRequest(
                "STRIP", BUY, qty, null, null, Desk.crossingTwap(1).with(Parameter.LEGGED, "Y"), true, legs);
    }

    private static OrderRequest leggedRoll(Side side, long limitTicks) {
        return new OrderRequest(
                "H-M",
                side,
                5,
                TICK.price(limitTicks),
                null,
                Desk.crossingTwap(1).with(Parameter.LEGGED, "Y"),
                true,
                List.of());
    }

    private String denial() {
        return ((ClientMessage.Rejection) Iterables.getLast(desk.reports))
                .denial()
                .text();
    }
}
