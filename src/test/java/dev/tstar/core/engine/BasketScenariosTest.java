package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.SPREAD;
import static dev.tstar.core.engine.Desk.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.Limits;
import dev.tstar.model.Horizon;
import dev.tstar.model.Sigma;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BasketScenariosTest {
    private static final AlgoParams ARRIVAL = AlgoParams.of(Algo.ARRIVAL).with(Parameter.PASSIVE, "N");
    private static final AlgoParams TWAP = Desk.crossingTwap(1);

    private final Desk desk = new Desk();

    @Test
    @Timeout(value = 1, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void legsInOneContractAllTradeUnderBothAClientsAndAVenuesMessageRate() {
        desk.limits(new Limits(5000, BigDecimal.valueOf(100_000_000), 50_000, 100, 5, 2, Set.of(), 100_000, 1000));
        desk.useVenue(new VenueTraits(false, true, true, true, 2, false, VenueTraits.NO_LIMIT));
        List<String> names = List.of("A", "B", "C");
        names.forEach(name -> desk.send(name, leg(ES, Side.BUY, 300, TWAP, 3)));

        desk.trade(20);

        assertThat(names).allMatch(name -> parent(name).filledQty() > 0);
    }

    @Test
    void aOneLegBasketHasTheOutrightsHorizon() {
        desk.send("alone", order(ES, Side.BUY, 150, null, ARRIVAL));
        desk.send("A", leg(ES, Side.BUY, 150, ARRIVAL, 1));
        assertThat(horizon("A")).isCloseTo(horizon("alone"), within(1e-9)).isBetween(1.0, 1799.0);
    }

    @Test
    void aPairHasTheCalendarSpreadsHorizonInEitherOrder() {
        desk.send("A", leg(ES, Side.BUY, 50, ARRIVAL, 2));
        desk.send("B", leg(NQ, Side.SELL, 50, ARRIVAL, 2));
        Desk reversed = new Desk();
        reversed.send("B", leg(NQ, Side.SELL, 50, ARRIVAL, 2));
        reversed.send("A", leg(ES, Side.BUY, 50, ARRIVAL, 2));
        // The listed spread between the same legs, quoted as wide as they are together.
        desk.tell(Desk.snapshot(SPREAD, 1000, 1002, 100));
        desk.send("listed", order(SPREAD, Side.BUY, 50, null, ARRIVAL));

        double sigma = Sigma.perRootSecond(750, 23);
        assertThat(horizon("A"))
                .isEqualTo(horizon("B"))
                .isCloseTo(Horizon.seconds(1, 0, Sigma.ofSpread(sigma, sigma, 0.9), 1800), within(1e-9))
                .isCloseTo(horizon("listed"), within(1e-9))
                .isCloseTo(reversed.engine.ledger().parent(OMS, "A").arrival().horizonSeconds(), within(1e-9))
                .isLessThan(1800);
    }

    @Test
    void aMoveThatBothLegsShareLeavesTheHorizonAlone() {
        desk.send("A", leg(ES, Side.BUY, 50, ARRIVAL, 2));
        desk.send("B", leg(NQ, Side.SELL, 50, ARRIVAL, 2));
        desk.engine.on(desk.now, Desk.snapshot(NQ, 1003, 1004, 100));
        desk.book(1003, 1004, 100);
        desk.pass(3);
        assertThat(desk.engine.inspect(parent("A").id()).reading().horizonSeconds())
                .isCloseTo(horizon("A"), withinPercentage(0.001));
    }

    @Test
    void noLegTradesUntilTheLastHasCome() {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 2));
        desk.pass(5);
        assertThat(desk.toOms()).containsExactly("A PENDING_NEW PENDING_NEW 0/60");
        assertThat(desk.children).isEmpty();

        desk.send("B", leg(NQ, Side.SELL, 30, TWAP, 2));
        assertThat(desk.toOms()).containsExactly("A NEW NEW 0/60", "B NEW NEW 0/30");
        desk.trade(56);
        assertThat(Stream.of("A", "B").map(id -> parent(id).status())).containsOnly(OrderStatus.FILLED);
    }

    @Test
    void aBasketThatNeverCompletesIsRejectedEvenAcrossARestart() {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 2));
        desk.pass(4);
        desk.restart();
        desk.forgetMessages();
        desk.pass(6);
        desk.send("B", leg(NQ, Side.SELL, 30, TWAP, 2));

        assertThat(desk.toOms()).containsExactly("A REJECTED REJECTED 0/0", "B denied DUPLICATE_ID");
        assertThat(parent("A").finished().text()).contains("only 1 of its 2 legs came within 10 s");
        assertThat(desk.children).isEmpty();
    }

    @ParameterizedTest
    @MethodSource
    void oneBadLegDeniesThemAll(OrderRequest bad) {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 3));
        desk.send("B", bad);
        desk.send("C", leg(NQ, Side.SELL, 30, TWAP, 3));
        desk.pass(20);

        assertThat(parent("A").status()).isEqualTo(OrderStatus.REJECTED);
        assertThat(parent("A").finished().text()).contains("its leg B was denied");
        assertThat(desk.engine.ledger().liveParentCount()).isZero();
        assertThat(desk.engine.ledger().position(OMS, ES).workingQty(Side.BUY)).isZero();
        assertThat(desk.children).isEmpty();
    }

    static Stream<OrderRequest> oneBadLegDeniesThemAll() {
        return Stream.of(
                leg("NOPE", Side.SELL, 1, TWAP, 3),
                leg(NQ, Side.SELL, 999_999, TWAP, 3),
                leg(NQ, Side.SELL, 1, TWAP, 4),
                leg(NQ, Side.SELL, 1, ARRIVAL, 3),
                leg(ES, Side.SELL, 1, TWAP, 3));
    }

    @Test
    void aLegBeyondItsLimitHoldsTheOthersWithinMaxLegging() {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 2));
        desk.send("B", order(NQ, Side.SELL, 30, 2000L, inBasket(TWAP, 2)));
        desk.trade(40);
        assertThat(parent("A").filledQty()).isEqualTo(6);
        assertThat(waitingFor("A")).contains("the leg in NQ");

        desk.trade(30);
        assertThat(parent("A").status()).isEqualTo(OrderStatus.EXPIRED);
        assertThat(parent("A").filledQty()).isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource
    void whenALegCannotTradeTheOthersStop(Consumer<Desk> stopNq) {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 2));
        desk.send("B", leg(NQ, Side.SELL, 60, TWAP, 2));
        desk.trade(20);
        stopNq.accept(desk);
        desk.trade(5);
        desk.restart();
        desk.trade(20);

        assertThat(parent("A").filledQty()).isEqualTo(parent("B").filledQty()).isEqualTo(20);
        assertThat(waitingFor("A")).startsWith("it waits for the leg in NQ, as ");
    }

    static Stream<Consumer<Desk>> whenALegCannotTradeTheOthersStop() {
        return Stream.of(
                desk -> desk.cancel("B2", "B"),
                desk -> desk.tell(new FeedInput.Status(NQ, false)),
                desk -> desk.tell(new OperatorInput.Kill("risk", new Scope(null, NQ), "")));
    }

    @Test
    void theEndTimeCrossesAllLegsInStep() {
        AlgoParams idle = AlgoParams.of(Algo.POV)
                .with(Parameter.PARTICIPATION_RATE, "0.1")
                .with(Parameter.MAX_DURATION, "0.1");
        desk.send("A", leg(ES, Side.BUY, 60, idle, 2));
        desk.send("B", leg(NQ, Side.SELL, 30, idle, 2));
        desk.trade(10);

        assertThat(Stream.of("A", "B").map(id -> parent(id).status())).containsOnly(OrderStatus.FILLED);
        assertThat(desk.facts).filteredOn(Fact.ChildSent.class::isInstance).hasSizeGreaterThanOrEqualTo(10);
    }

    @Test
    void aLegsPriceCanBeAmendedButNotWhatTheLegsShare() {
        desk.send("A", leg(ES, Side.BUY, 60, TWAP, 2));
        desk.send("B", leg(NQ, Side.SELL, 30, TWAP, 2));
        desk.forgetMessages();
        desk.amend("A2", "A", order(ES, Side.BUY, 60, 1005L, AlgoParams.NONE));
        desk.amend("A3", "A2", order(ES, Side.BUY, 60, 1005L, Desk.crossingTwap(5)));
        assertThat(desk.toOms())
                .containsExactly(
                        "A2 PENDING_REPLACE PENDING_REPLACE 0/60",
                        "A2 REPLACED NEW 0/60",
                        "A3 refused BAD_PARAMETER NEW");
    }

    private static OrderRequest leg(String symbol, Side side, long qty, AlgoParams params, int size) {
        return order(symbol, side, qty, null, inBasket(params, size));
    }

    private static AlgoParams inBasket(AlgoParams params, int size) {
        return params.with(Parameter.BASKET_ID, "pair").with(Parameter.BASKET_SIZE, Integer.toString(size));
    }

    private Parent parent(String clOrdId) {
        return desk.engine.ledger().parent(OMS, clOrdId);
    }

    private double horizon(String clOrdId) {
        return parent(clOrdId).arrival().horizonSeconds();
    }

    private String waitingFor(String clOrdId) {
        return desk.engine.inspect(parent(clOrdId).id()).waitingFor();
    }
}
