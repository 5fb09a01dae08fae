package dev.tstar.fix.codec.oms;

import static dev.tstar.fix.codec.FixText.received;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Echo;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.fix.codec.FixText;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.UnsupportedMessageType;

class OmsDecoderTest {
    private static final String ORDER = "35=D|11=A|55=ES|54=1|38=100|40=1|847=1000";
    private static final AlgoParams ARRIVAL = AlgoParams.of(Algo.ARRIVAL);

    @ParameterizedTest
    @CsvSource({"847=1020|9080=0.2, 0.2", "847=1020, 0.05", "847=1020|849=0.3, 0.3"})
    void cqgsPercentOfVolumeIsOurs(String parameters, double rate) throws Exception {
        AlgoParams params = ((ClientInput.NewOrder) decode("35=D|11=A|55=ES|54=1|38=5|40=1|" + parameters))
                .order()
                .params();

        assertThat(params.algo()).isEqualTo(Algo.POV);
        assertThat(params.number(Parameter.PARTICIPATION_RATE)).isEqualTo(rate);
    }

    @Test
    void aLimitOrderKeepsItsExactPriceAndUnknownTagsAreIgnored() throws Exception {
        assertThat(
                        decode(
                                "35=D|97=Y|11=A|1=ACC|55=ES|54=2|38=100.0|40=2|44=-4500.10|59=0|847=1000|9999=x|5000=2|5001=a|5001=b"))
                .isEqualTo(new ClientInput.NewOrder(
                        "OMS",
                        "A",
                        new OrderRequest(
                                "ES", Side.SELL, 100, new BigDecimal("-4500.10"), "ACC", ARRIVAL, false, List.of()),
                        true));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "7001=-3.14|7005=N",
                "848=gamma=-3.140; Passive=n;",
                "957=2|958=Gamma|959=6|960=-3.14|958=Passive|960=N",
                "957=2|960=-3.14|958=Gamma|960=N|958=Passive",
                "7001=-3.14|848=Gamma=-3.14|957=1|958=Passive|960=N"
            })
    void parametersMeanTheSameHoweverTheyCome(String parameters) throws Exception {
        assertThat(((ClientInput.NewOrder) decode(ORDER + "|" + parameters))
                        .order()
                        .params())
                .isEqualTo(ARRIVAL.with(Parameter.GAMMA, "-3.14").with(Parameter.PASSIVE, "N"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "40=1 # 40=3 # UNSUPPORTED: OrdType(40) must be 1 (market) or 2 (limit), not '3'",
                "40=1 # 40=1|59=3 # UNSUPPORTED: TimeInForce(59) must be 0 (day)",
                "54=1 # 54=5 # UNSUPPORTED: Side(54) must be 1 (buy) or 2 (sell)",
                "38=100 # 38=1.5 # BAD_QUANTITY: OrderQty(38) must be a whole number",
                "38=100 # 38=0 # BAD_QUANTITY: OrderQty(38) must be a whole number from 1",
                "38=100 # 38=1E999999999 # BAD_QUANTITY: OrderQty(38)",
                "38=100 # 38=100|38=1000 # BAD_QUANTITY: OrderQty(38) is given twice",
                "38=100 # 152=100 # BAD_QUANTITY: OrderQty(38) is missing",
                "40=1 # 40=2 # BAD_FIELD: Price(44) is missing",
                "40=1 # 40=2|44=1E999999999 # BAD_FIELD: Price(44) must be a plain decimal",
                "40=1 # 40=1|44=5000 # BAD_FIELD: Price(44) is given on a market order",
                "55=ES # 55= # BAD_FIELD: Symbol(55) is missing",
                "847=1000 # 847=7 # BAD_PARAMETER: TargetStrategy(847) must be one of 1000 (Arrival price)",
                "847=1000 # 849=25 # BAD_PARAMETER: ParticipationRate(849) must be a number above 0 and at most 1",
                "847=1000 # 7001=NaN # BAD_PARAMETER: Gamma(7001) must be",
                "847=1000 # 8152=tomorrow # BAD_PARAMETER: EndTime(8152) must be a UTC time",
                "847=1000 # 7001=1|848=Gamma=2 # BAD_PARAMETER: Gamma(7001) in TargetStrategyParameters(848) is given twice",
                "847=1000 # 848=Gama=2 # BAD_PARAMETER: TargetStrategyParameters(848) has the unknown name 'Gama'",
                "847=1000 # 848=Gamma # BAD_PARAMETER: TargetStrategyParameters(848) must be Name=value",
                "847=1000 # 957=1|958=Speed|960=2 # BAD_PARAMETER: NoStrategyParameters(957) has the unknown name 'Speed'",
                "847=1000 # 957=2|958=Gamma|960=2 # BAD_FIELD: NoStrategyParameters(957) says 2 entries, but there are 1",
                "847=1000 # 957=999999999 # BAD_FIELD: NoStrategyParameters(957) must be at most"
            })
    void anOrderThatCannotBeTakenNamesFieldAndReason(String field, String replacement, String text) throws Exception {
        assertThat(((ClientInput.BadOrder) decode(ORDER.replace(field, replacement)))
                        .denial()
                        .describe())
                .startsWith(text);
    }

    @Test
    void aLongIdIsDeniedAndAnAbsurdOneIsNotEvenRepeated() throws Exception {
        assertThat(((ClientInput.BadOrder) decode(ORDER.replace("11=A", "11=" + "x".repeat(65))))
                        .denial()
                        .text())
                .startsWith("ClOrdID(11) must be at most 64");
        assertThatThrownBy(() -> decode(ORDER.replace("11=A", "11=" + "x".repeat(513))))
                .isInstanceOf(IncorrectTagValue.class);
    }

    @Test
    void whatHasNoIdToAnswerToIsLeftToTheSession() {
        assertThatThrownBy(() -> decode("35=F|11=B"))
                .isInstanceOf(FieldNotFound.class)
                .hasMessageContaining("41");
        assertThatThrownBy(() -> decode("35=R|131=Q")).isInstanceOf(UnsupportedMessageType.class);
    }

    @Test
    void aSpreadMayBeNamedByItsLegsAlone() throws Exception {
        OrderRequest order =
                ((ClientInput.Amend) decode("35=AC|11=B|41=A|54=1|555=2|600=ES|623=1|624=1|600=ES2|38=5|40=1")).order();

        assertThat(order.symbol()).isEqualTo("[N/A]");
        assertThat(order.legs())
                .containsExactly(new OrderRequest.Leg("ES", Side.BUY), new OrderRequest.Leg("ES2", null));
    }

    @Test
    void requestsAboutOrders() throws Exception {
        assertThat(decode("35=F|11=B|41=A")).isEqualTo(new ClientInput.Cancel("OMS", "B", "A", false));
        assertThat(decode("35=G|11=B|41=A|55=ES|54=1|38=x|40=1")).isInstanceOf(ClientInput.BadAmend.class);
        assertThat(decode("35=H|11=A|55=ES|54=1|790=S"))
                .isEqualTo(new ClientInput.Status(
                        "OMS", "A", null, new Echo(ContractName.of("ES"), '1', null, null), "S"));
        assertThat(decode("35=AF|584=M|585=1|55=ES|54=2"))
                .isEqualTo(new ClientInput.MassStatus("OMS", "M", ContractName.of("ES"), Side.SELL));
        assertThat(decode("35=q|11=Q|530=7|55=[N/A]"))
                .isEqualTo(new ClientInput.MassCancel("OMS", "Q", '7', null, null, null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"530=1", "530=3|460=2", "530=7|54=9"})
    void aMassCancelThatIsNotUnderstoodDoesNotCancelEverything(String scope) throws Exception {
        assertThat(((ClientInput.MassCancel) decode("35=q|11=Q|" + scope)).denial())
                .isNotNull();
    }

    @Test
    void noOrderIsPoisonAndEveryRejectionIsValidFix() throws Exception {
        Random random = new Random(1);
        String order =
                "35=AB|11=A|1=X|55=S|54=1|555=2|600=A|624=1|600=B|623=1|38=9|40=2|44=1|847=1000|848=Drift=1|957=1|958=Gamma|960=1|126=20300101-00:00:00";
        int rejections = 0;
        for (int i = 0; i < 2000; i++) {
            try {
                if (decode(FixText.mangled(order, random)) instanceof ClientInput.BadOrder bad) {
                    FixText.validated(
                            new OmsEncoder(true)
                                    .encode(new ClientMessage.Rejection(
                                            0, "OMS", "E", bad.clOrdId(), bad.echo(), bad.denial(), null)),
                            FixText.STOCK);
                    rejections++;
                }
            } catch (FieldNotFound | IncorrectTagValue answeredByTheSession) {
                assertThat(answeredByTheSession).hasMessageContaining("11");
            }
        }
        assertThat(rejections).isGreaterThan(500);
    }

    private static ClientInput decode(String body) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        return OmsDecoder.decode("OMS", received(body), Duration.ofMinutes(2));
    }
}
