package dev.tstar.fix.codec.oms;

import static dev.tstar.fix.codec.FixText.PUBLISHED;
import static dev.tstar.fix.codec.FixText.STOCK;
import static dev.tstar.fix.codec.FixText.validated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.ClientMessage.Reply;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.OrderStatus;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.peer.Fix;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quickfix.Message;

class OmsEncoderTest {
    private static final OmsEncoder WITH_ANALYTICS = new OmsEncoder(true);
    private static final OmsEncoder PLAIN = new OmsEncoder(false);
    private static final Terms TERMS = new Terms(10, 45_002L, null, 0, Nanos.MINUTE, AlgoParams.of(Algo.ARRIVAL));
    private static final Fact.ParentAccepted ORDER = new Fact.ParentAccepted(
            0,
            "P1",
            "OMS",
            "A",
            new Contract("ES", TickSize.of("0.1"), BigDecimal.ONE, 1, "EXCH"),
            Side.BUY,
            "ACC",
            true,
            TERMS);

    @Test
    void aFillCarriesPlainDecimalsAndItsBenchmarks() {
        assertThat(validated(
                        WITH_ANALYTICS.encode(execution(ExecType.TRADE, OrderStatus.PARTIALLY_FILLED, "", null)),
                        PUBLISHED))
                .isEqualTo(
                        "35=8|1=ACC|6=4500|11=A|14=3|17=E1|31=4500|32=3|37=P1|38=10|39=1|40=2|44=4500.2|54=1|55=ES|59=0|60=19700101-00:00:01.500"
                                + "|126=19700101-00:01:00.000|150=F|151=7|168=19700101-00:00:00.000|442=3|847=1000|851=1|7101=4499.95|7102=4500.125|7103=12.346|7104=0.00001");
    }

    @ParameterizedTest
    @EnumSource(ExecType.class)
    void everyReportSuitsThePublishedDictionaryAndWithoutAnalyticsTheStockOne(ExecType type) {
        for (OrderStatus status : OrderStatus.values()) {
            ClientMessage.Execution report = execution(type, status, "why", new Reply("M", true, 2, false));

            assertThat(validated(WITH_ANALYTICS.encode(report), PUBLISHED))
                    .contains("|7101=", "|584=M|", "|911=2|912=N");
            assertThat(validated(PLAIN.encode(report), STOCK)).doesNotContain("|710");
            assertThat(validated(PLAIN.dropCopy(report), STOCK)).contains("|797=Y|", "|453=1|448=OMS|447=D|452=3");
        }
    }

    @ParameterizedTest
    @EnumSource(Denial.Code.class)
    void everyDenialIsStockFixWithItsCodeInTheText(Denial.Code code) {
        Denial denial = new Denial(code, "why");
        ClientInput.MassCancel massCancel =
                new ClientInput.MassCancel("OMS", "Q", '1', ContractName.of("ES"), Side.BUY, null);

        assertThat(List.of(
                        new ClientMessage.Rejection(
                                0, "OMS", "E", "A", new Echo(ContractName.of(""), '7', null, null), denial, null),
                        new ClientMessage.Rejection(
                                0,
                                "OMS",
                                "0",
                                "A",
                                new Echo(ContractName.of("ES"), '1', BigDecimal.TEN, "X"),
                                denial,
                                Reply.single("S")),
                        new ClientMessage.CancelRejection(0, "OMS", null, "B", "A", true, OrderStatus.REJECTED, denial),
                        new ClientMessage.MassCancelReport(0, massCancel, "R", 0, denial)))
                .allSatisfy(message -> assertThat(validated(WITH_ANALYTICS.encode(message), STOCK))
                        .contains("|58=" + code + ": why|"));
    }

    @ParameterizedTest
    @EnumSource(FixVersion.class)
    void everyMessageIsStockInEveryVersionWhicheverItWasJournaledIn(FixVersion version) {
        for (ClientMessage message : everyMessage()) {
            for (FixVersion journaled : FixVersion.values()) {
                Message report = message instanceof ClientMessage.Execution
                        ? WITH_ANALYTICS.dropCopy(message)
                        : WITH_ANALYTICS.encode(message);
                new ReportTranslator(journaled, true).translate(report);
                new ReportTranslator(version, false).translate(report);

                assertThat(validated(report, version)).doesNotContain("|847=", "|710");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NEW, NEW, 0, 0, 0",
        "TRADE, PARTIALLY_FILLED, 0, 1, 1",
        "TRADE, PENDING_CANCEL, 0, 1, 6",
        "TRADE, FILLED, 0, 2, 2",
        "TRADE_CANCEL, NEW, 1, 1, 0",
        "TRADE_CORRECT, FILLED, 2, 2, 2",
        "STATUS, CANCELED, 3, 4, 4",
        "REPLACED, NEW, 0, 5, 5",
        "REPLACED, PARTIALLY_FILLED, 0, 5, 1"
    })
    void fix42MarksEachKindOfReportItsOwnWayAndConvertsBack(
            ExecType type, OrderStatus status, char transType, char execType, char ordStatus) {
        Message report = PLAIN.dropCopy(execution(type, status, "", null));
        Fix before = new Fix(validated(report, STOCK));

        new ReportTranslator(FixVersion.FIX_42, false).translate(report);
        assertThat(validated(report, FixVersion.FIX_42).split("\\|"))
                .contains("20=" + transType, "150=" + execType, "39=" + ordStatus, "109=OMS");

        new ReportTranslator(FixVersion.FIX_44, false).translate(report);
        assertThat(validated(report, STOCK).split("\\|"))
                .contains("150=" + before.get(150), "39=" + before.get(39), "32=3", "448=OMS", "797=Y");
    }

    @Test
    void aMassCancelReportCountsTheOrders() {
        ClientInput.MassCancel request = new ClientInput.MassCancel("OMS", "Q", '7', null, null, null);

        assertThat(validated(PLAIN.encode(new ClientMessage.MassCancelReport(0, request, "R", 3, null)), STOCK))
                .isEqualTo("35=r|11=Q|37=R|60=19700101-00:00:00.000|530=7|531=7|533=3");
    }

    @Test
    void textCannotAddAField() {
        assertThat(validated(
                        PLAIN.encode(execution(ExecType.CANCELED, OrderStatus.CANCELED, "x\u000139=2\n€", null)),
                        STOCK))
                .contains("|58=x 39=2 ?|", "|39=4|");
    }

    private static List<ClientMessage> everyMessage() {
        List<ClientMessage> messages = new ArrayList<>();
        for (ExecType type : ExecType.values()) {
            for (OrderStatus status : OrderStatus.values()) {
                messages.add(execution(type, status, "why", new Reply("M", true, 2, false)));
            }
        }
        ClientInput.MassCancel massCancel =
                new ClientInput.MassCancel("OMS", "Q", '1', ContractName.of("ES"), Side.BUY, null);
        messages.add(new ClientMessage.MassCancelReport(0, massCancel, "R", 3, null));
        for (Denial.Code code : Denial.Code.values()) {
            Denial denial = new Denial(code, "why");
            Echo echo = new Echo(ContractName.of("ES"), 'B', BigDecimal.TEN, "X");
            messages.add(new ClientMessage.Rejection(0, "OMS", "E", "A", echo, denial, null));
            messages.add(new ClientMessage.Rejection(0, "OMS", "0", "", echo, denial, Reply.single("S")));
            messages.add(
                    new ClientMessage.CancelRejection(0, "OMS", null, "B", "A", true, OrderStatus.REJECTED, denial));
            messages.add(new ClientMessage.MassCancelReport(0, massCancel, "R", 0, denial));
        }
        return messages;
    }

    private static ClientMessage.Execution execution(
            ExecType type, OrderStatus status, String text, @Nullable Reply reply) {
        return new ClientMessage.Execution(
                1_500_000_000,
                "E1",
                type,
                status,
                ORDER,
                TERMS,
                "A",
                null,
                3,
                7,
                new BigDecimal("4.5E+3"),
                new ClientMessage.Trade(3, new BigDecimal("4500.00"), Liquidity.ADDED, null),
                new Arrival(44_999.5, 45_001.25, false, 9),
                12.3456,
                1e-5,
                text,
                reply,
                null,
                null);
    }
}
