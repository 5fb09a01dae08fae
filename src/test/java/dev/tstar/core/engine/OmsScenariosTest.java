package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ASK;
import static dev.tstar.core.engine.Desk.BID;
import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.IN_HUNDREDS;
import static dev.tstar.core.engine.Desk.NQ;
import static dev.tstar.core.engine.Desk.OMS;
import static dev.tstar.core.engine.Desk.SPREAD;
import static dev.tstar.core.engine.Desk.crossingTwap;
import static dev.tstar.core.engine.Desk.order;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What OMSs ask of routers. Letters name FIX 4.4's order state matrices. */
class OmsScenariosTest {
    private final Desk desk = new Desk();

    /** Matrix A.1.a. */
    @Test
    void anOrderFillsInParts() {
        desk.send("P", taking(100));
        desk.tell(desk.child(1).fillUnreported(20, ASK - 1));
        desk.child(1).fill(80);

        assertThat(desk.toOms())
                .containsExactly("P NEW NEW 0/100", "P TRADE PARTIALLY_FILLED 20/80", "P TRADE FILLED 100/0");
        assertThat(desk.lastReport().avgPrice()).isEqualByComparingTo("1000.8");
        assertThat(desk.lastReport().arrival().priceTicks()).isEqualTo(1000.5);
        assertThat(desk.lastReport().slippageTicks()).isCloseTo(0.3, within(1e-9));
    }

    /** Matrix A.1.b. */
    @Test
    void aPartFilledOrderExpiresWithWhatItsLimitLeft() {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.fill(30);

        desk.pass(60);
        assertThat(desk.parent().isLive()).isTrue();
        child.canceled();

        assertThat(desk.toOms()).endsWith("P EXPIRED EXPIRED 30/0");
    }

    @Test
    void theEndPolicyCrossesForTheRestOrLeavesIt() {
        AlgoParams slow = AlgoParams.of(Algo.POV)
                .with(Parameter.PARTICIPATION_RATE, "0.1")
                .with(Parameter.MAX_DURATION, "1")
                .with(Parameter.PASSIVE, "N");
        desk.send("P", order(ES, Side.BUY, 50, null, slow));
        desk.send("Q", order(ES, Side.BUY, 50, null, slow.with(Parameter.END_POLICY, "X")));

        desk.trade(61);

        assertThat(desk.toOms()).endsWith("Q EXPIRED EXPIRED 0/0", "P TRADE FILLED 50/0");
    }

    @Test
    void anOrderWaitsForItsStartTime() {
        desk.send(
                "P",
                order(ES, Side.BUY, 10, null, taking(10).params().with(Parameter.START_TIME, "20260302-14:31:00")));

        desk.pass(59.9);
        assertThat(desk.parent().arrival()).isNull();
        desk.pass(0.2);

        assertThat(desk.toVenue()).containsExactly("D C1 10@1001 IOC");
    }

    /** Matrix B.1.a, B.1.b. */
    @Test
    void aCancelWaitsForALiveChildAndAnUnacknowledgedOne() {
        desk.book(BID, ASK, 1000);
        desk.start(resting(200)).ack();
        desk.passUntilAChild(30);
        assertThat(desk.children).hasSize(2);

        desk.cancel("X", "P");
        desk.child(1).fill(20);
        desk.child(1).canceled();
        assertThat(desk.toOms())
                .containsExactly("X PENDING_CANCEL PENDING_CANCEL 0/200", "P TRADE PENDING_CANCEL 20/180");

        desk.child(2).ack().canceled();
        assertThat(desk.toOms()).containsExactly("X CANCELED CANCELED 20/0");
        assertThat(desk.lastReport().origClOrdId()).isEqualTo("P");
    }

    /** Matrix B.1.c. */
    @Test
    void anOrderFillsWhileItsCancelIsPending() {
        ScriptedChild child = desk.start(resting(100)).ack();
        desk.cancel("X", "P");

        child.fill(100);

        assertThat(desk.toOms()).endsWith("P TRADE PENDING_CANCEL 100/0", "X refused TOO_LATE FILLED");
    }

    /** Matrix B.1.d. */
    @Test
    void aCancelInTheInstantThatASliceFallsDueLeavesNoChild() {
        desk.send("P", order(ES, Side.BUY, 10, null, crossingTwap(1)));
        desk.now += 6 * Nanos.SECOND;
        assertThat(desk.engine.nextWakeNanos()).isLessThan(desk.now);

        desk.cancel("X", "P");
        desk.pass(60);

        assertThat(desk.toVenue()).isEmpty();
        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
    }

    /** Matrix B.1.f, C.1.c. */
    @Test
    void aCancelOfAnUnknownOrFinishedOrderIsRefused() {
        desk.start(taking(100)).fill(100);

        desk.cancel("X", "nobody");
        desk.cancel("Y", "P");
        desk.amend("Z", "P", taking(200));

        assertThat(desk.toOms())
                .endsWith("X refused UNKNOWN_ORDER REJECTED", "Y refused TOO_LATE FILLED", "Z refused TOO_LATE FILLED");
    }

    /** Matrix E.1.c. */
    @Test
    void anOperatorsCancelIsReportedUnsolicited() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.operate(OperatorInput.Action.CANCEL);
        child.canceled();

        assertThat(desk.toOms()).containsExactly("P CANCELED CANCELED 0/0");
        assertThat(desk.lastReport().origClOrdId()).isNull();
    }

    /** Matrix F.1.a, F.1.b. */
    @Test
    void aClOrdIdUsedAgainIsDeniedWithoutHarmAndAResendGetsAStatus() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.send("P", resting(5));
        desk.cancel("P", "P");
        desk.tell(new ClientInput.NewOrder(OMS, "P", resting(100), true));
        child.fill(100);
        desk.tell(new ClientInput.NewOrder(OMS, "Q", resting(100), true));

        assertThat(desk.toOms())
                .containsExactly(
                        "P REJECTED NEW 0/100",
                        "P refused DUPLICATE_ID NEW",
                        "P STATUS NEW 0/100",
                        "P TRADE FILLED 100/0",
                        "Q NEW NEW 0/100");
    }

    /** Matrix G.1.a to G.1.c. */
    @Test
    void statusIsGivenForAnyIdOfTheChainAndDeniedForAStranger() {
        desk.start(resting(100)).ack().fill(10);
        desk.amend("P2", "P", resting(80));
        desk.forgetMessages();

        desk.tell(new ClientInput.Status(OMS, "P", null, Echo.of(resting(1)), "S1"));
        assertThat(desk.lastReport().execId()).isEqualTo("0");
        assertThat(desk.lastReport().reply().requestId()).isEqualTo("S1");
        desk.tell(new ClientInput.Status(OMS, "nobody", null, Echo.of(resting(1)), null));

        assertThat(desk.toOms()).containsExactly("P2 STATUS PENDING_REPLACE 10/90", "nobody denied UNKNOWN_ORDER");
    }

    /** Matrix J.1.a to J.1.d. */
    @Test
    void aBustOnALiveOrderGivesItTheQuantityBack() {
        ScriptedChild child = desk.start(taking(150));
        VenueInput.Report fill = child.fill(100);

        child.correct(fill, 0, 0);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 100/50", "P TRADE_CANCEL NEW 0/150");
    }

    @Test
    void massStatusAndMassCancelGoByTheirFilters() {
        desk.send("P", order(ES, Side.BUY, 10, null, crossingTwap(60)));
        desk.send("Q", order(ES, Side.SELL, 10, null, crossingTwap(60)));
        desk.send("R", order(NQ, Side.BUY, 10, null, crossingTwap(60)));
        desk.forgetMessages();

        desk.tell(new ClientInput.MassCancel(OMS, "M", '1', ContractName.of(ES), Side.BUY, null));
        desk.tell(new ClientInput.MassStatus(OMS, "S", null, null));

        assertThat(desk.toOms())
                .containsExactly("M affects 1", "P CANCELED CANCELED 0/0", "Q STATUS NEW 0/10", "R STATUS NEW 0/10");
        assertThat(desk.lastReport().reply()).isEqualTo(new ClientMessage.Reply("S", true, 2, true));
    }

    @Test
    void oneClientCanNeitherSeeNorTouchAnothersOrders() {
        desk.start(resting(100)).ack();

        desk.tell(new ClientInput.Cancel("RIVAL", "X", "P", false));
        desk.tell(new ClientInput.Amend("RIVAL", "Y", "P", resting(1), false));
        desk.tell(new ClientInput.Status("RIVAL", "P", null, Echo.of(resting(1)), null));
        desk.tell(new ClientInput.MassStatus("RIVAL", "S", null, null));
        desk.tell(new ClientInput.MassCancel("RIVAL", "M", '7', null, null, null));
        desk.tell(new ClientInput.Gone("RIVAL", "Canceled on disconnect"));
        desk.tell(new ClientInput.NewOrder("RIVAL", "P", resting(7), true));

        assertThat(desk.toOms())
                .containsExactly(
                        "X refused UNKNOWN_ORDER REJECTED",
                        "Y refused UNKNOWN_ORDER REJECTED",
                        "P denied UNKNOWN_ORDER",
                        "S denied UNKNOWN_ORDER",
                        "M affects 0",
                        "P NEW NEW 0/7");
        assertThat(desk.parent().status()).isEqualTo(OrderStatus.NEW);
        assertThat(desk.toVenue()).doesNotContain("F C1");
    }

    @Test
    void aThousandInLotsOfAHundredLeavesNoDust() {
        desk.send("odd", order(IN_HUNDREDS, Side.BUY, 1050, null, crossingTwap(1)));
        desk.send("P", order(IN_HUNDREDS, Side.BUY, 1000, null, crossingTwap(1)));

        assertThat(desk.trade(61))
                .extracting(child -> child.order.qty())
                .hasSize(10)
                .containsOnly(100L);
        assertThat(desk.toOms()).startsWith("odd denied BAD_QUANTITY").endsWith("P TRADE FILLED 1000/0");
    }

    @Test
    void anOmsThatCancelsOnDisconnectLosesItsOrdersWhenItGoes() {
        ScriptedChild child = desk.start(resting(100)).ack();

        desk.tell(new ClientInput.Gone(OMS, "Canceled on disconnect"));
        child.canceled();

        assertThat(desk.toOms()).containsExactly("P CANCELED CANCELED 0/0");
    }

    @ParameterizedTest
    @CsvSource({
        "END_TIME, 20260302-14:29:00, EndTime(126)",
        "END_TIME, 20260304-14:29:00, EndTime(126)",
        "START_TIME, 20260304-14:29:00, StartTime(168)",
        "I_WOULD_PRICE, 1000.5, IWouldPrice(8816)"
    })
    void aParameterThatMakesNoSenseHereIsDeniedByItsTag(Parameter parameter, String value, String named) {
        desk.send("P", order(ES, Side.BUY, 10, null, AlgoParams.of(Algo.ARRIVAL).with(parameter, value)));

        assertThat(((ClientMessage.Rejection) desk.reports.get(0)).denial().describe())
                .startsWith("BAD_PARAMETER: " + named);
    }

    @Test
    void aMultilegOrderMustListTheSpreadsOwnLegs() {
        desk.send("wrong", multileg(SPREAD, Side.BUY, Side.SELL));
        desk.send("outright", multileg(ES, Side.BUY, Side.BUY));
        desk.send("defined", multileg(SPREAD, Side.SELL, Side.BUY));
        desk.send("traded", multileg(SPREAD, Side.SELL, Side.SELL));
        desk.send("unnamed", multileg("[N/A]", Side.BUY, Side.BUY));

        assertThat(desk.toOms())
                .containsExactly(
                        "wrong denied BAD_FIELD",
                        "outright denied UNSUPPORTED",
                        "defined NEW NEW 0/10",
                        "traded NEW NEW 0/10",
                        "unnamed NEW NEW 0/10");
    }

    @Test
    void aMassCancelOfAMistypedSymbolIsRefused() {
        desk.tell(new ClientInput.MassCancel(OMS, "M", '1', ContractName.of("SE"), null, null));

        assertThat(((ClientMessage.MassCancelReport) desk.reports.get(0))
                        .denial()
                        .describe())
                .isEqualTo("UNKNOWN_SYMBOL: Symbol(55) SE is not traded here");
    }

    /** Matrix F.1.a. */
    @Test
    void theRejectionOfADuplicateTellsWhereTheFirstOrderStandsWhateverElseIsWrongWithIt() {
        desk.start(resting(100)).ack().fill(10);

        desk.send("P", resting(5));
        desk.tell(new ClientInput.BadOrder(OMS, "P", Echo.of(resting(5)), null, new Denial(Denial.Code.BAD_FIELD, "")));

        assertThat(desk.toOms()).endsWith("P REJECTED PARTIALLY_FILLED 10/90", "P REJECTED PARTIALLY_FILLED 10/90");
        assertThat(desk.lastReport().text()).startsWith("DUPLICATE_ID");
    }

    private static OrderRequest multileg(String symbol, Side side, Side firstLeg) {
        List<OrderRequest.Leg> legs =
                List.of(new OrderRequest.Leg(ES, firstLeg), new OrderRequest.Leg(NQ, firstLeg.opposite()));
        return new OrderRequest(symbol, side, 10, null, null, crossingTwap(60), true, legs);
    }
}
