package dev.tstar.core.engine;

import static dev.tstar.core.engine.Desk.ES;
import static dev.tstar.core.engine.Desk.VENUE;
import static dev.tstar.core.engine.Desk.resting;
import static dev.tstar.core.engine.Desk.taking;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Quotation;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Hold;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reports that do not fit what is known of their child. */
class ReportMismatchTest {
    private static final String FILL = "17=A|150=F|39=1|32=30|14=30|";

    private final Desk desk = new Desk();

    @ParameterizedTest
    @ValueSource(strings = {"55=NQ", "54=2", "167=OPT"})
    void aFillOfAnotherContractOrSideIsNotBooked(String field) {
        desk.start(resting(100)).ack().says(FILL + "31=1000|" + field);

        assertThat(desk.toOms()).isEmpty();
        assertHaltedAndCancelled();
    }

    @ParameterizedTest
    @ValueSource(strings = {"31=10", "31=0", "31=1000|38=101", "31=1000|151=71"})
    void aFillWithAnImpossibleNumberIsBookedAndHaltsTheParent(String fields) {
        desk.start(resting(100)).ack().says(FILL + fields);

        assertThat(desk.parent().filledQty()).isEqualTo(30);
        assertHaltedAndCancelled();
    }

    @ParameterizedTest
    @ValueSource(strings = {"55=NQ", "54=2", "38=10", "38=1000", "44=1001", "151=101"})
    void anAcknowledgementOfOtherTermsHaltsTheParent(String field) {
        desk.start(resting(100)).says("17=A|150=0|39=0|" + field);

        assertHaltedAndCancelled();
    }

    @ParameterizedTest
    @ValueSource(strings = {"150=4|39=4|14=20", "150=I|39=2|38=100|14=30", "150=I|39=2|14=0"})
    void anEndThatDoesNotAddUpHaltsTheParent(String fields) {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.fill(30);

        child.says("17=B|" + fields);
        desk.pass(5);

        assertThat(desk.alerts()).containsExactly(Alert.REPORT_MISMATCH);
        assertThat(desk.children).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"55=ES|54=1|38=100|151=70|44=1000", "55=es", "55=E", "55=[N/A]|48=77", "44=999", "44=0"})
    void whatOnlyLooksDifferentIsAccepted(String fields) {
        desk.start(resting(100)).ack().says(FILL + "31=999|" + fields);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 30/70");
        assertThat(desk.alerts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pricesAreReadInTheVenuesUnits(boolean byOrderId) {
        Instrument inCents = Instrument.future(ES, Desk.TICK, 750.0, VENUE)
                .withQuotation(new Quotation(new BigDecimal("0.01"), PriceFormat.DECIMAL, ""));
        desk.settings = EngineSettings.of(List.of(inCents), desk.settings.limits());
        desk.restart();
        ScriptedChild child = desk.start(resting(100));
        child.says("17=0|37=V1|150=0|39=0|44=100000");

        desk.hear("35=8|" + FILL + "31=100000|" + (byOrderId ? "37=V1" : "11=" + child.order.clOrdId()));

        assertThat(desk.lastReport().trade().price()).isEqualTo(new BigDecimal("1000"));
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void aFillRepeatedUnderANewExecIdIsNotBookedAndTheRestStillTrades() {
        ScriptedChild child = desk.start(resting(4)).ack();
        child.fill(2);

        child.says("17=AGAIN|150=F|39=1|32=2|31=1000|14=2");
        assertThat(desk.toVenue()).containsExactly("H C1");
        assertThat(desk.alerts()).containsExactly(Alert.CUM_QTY_MISMATCH);
        child.status();
        child.fill(2);

        assertThat(desk.toOms()).containsExactly("P TRADE PARTIALLY_FILLED 2/2", "P TRADE FILLED 4/0");
    }

    @ParameterizedTest
    @CsvSource({"40, 40", "80, 80"})
    void aFinishedChildIsAskedAboutTooAndItsParentWaitsForTheAnswer(long trueCumQty, long booked) {
        ScriptedChild child = desk.start(taking(100));
        child.fill(40);
        child.canceled();
        child.says("17=AGAIN|150=F|39=4|32=40|31=1001|14=40");
        desk.pass(3);
        assertThat(desk.toVenue()).containsOnly("H C1");

        child.says("17=0|150=I|39=4|14=" + trueCumQty);
        desk.passUntilAChild(6);

        assertThat(desk.parent().filledQty()).isEqualTo(booked);
        assertThat(desk.child(2).order.qty()).isEqualTo(100 - booked);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "|14=0"})
    void aVenueThatStatesNoCumQtyGoesOnWorking(String cumQty) {
        ScriptedChild child = desk.start(resting(4)).ack();
        child.says("17=A|150=F|39=1|32=2|31=1000" + cumQty);
        desk.restart();
        child.says("17=0|150=I|39=1" + cumQty);

        child.says("17=B|150=F|39=2|32=2|31=1000" + cumQty);

        assertThat(desk.toOms()).endsWith("P TRADE FILLED 4/0");
        assertThat(desk.alerts()).isEmpty();
    }

    @Test
    void oneFillWithACumQtyDoesNotMakeSuchAVenuesZeroTrue() {
        ScriptedChild child = desk.start(resting(6)).ack();
        child.says("17=A|150=F|39=1|32=2|31=1000|14=0");
        child.says("17=B|150=F|39=1|32=2|31=1000|14=4");

        child.says("17=0|150=I|39=2|14=0");
        desk.pass(1);
        child.says("17=0|150=I|39=2|14=0");
        desk.pass(6);

        assertThat(desk.parent().filledQty()).isEqualTo(6);
        assertThat(desk.alerts()).containsExactly(Alert.FILL_INFERRED);
    }

    @Test
    void filledWithNoCumQtyAfterACorrectionAndAResetHalts() {
        ScriptedChild child = desk.start(resting(12)).ack();
        child.says("17=A|150=F|39=1|32=9|31=1000|14=0");
        child.says("17=B|19=A|150=G|39=1|32=1|31=1000|14=0");
        desk.reconnectWithReset();

        child.says("17=0|150=I|39=2|14=0");
        desk.pass(20);

        assertThat(desk.alerts()).containsExactly(Alert.CUM_QTY_MISMATCH);
        assertThat(desk.children).hasSize(1);
    }

    @Test
    void filledWithACumQtyOfZeroAfterAResetIsFilled() {
        ScriptedChild child = desk.start(taking(18));
        desk.reconnectWithReset();

        child.says("17=0|150=I|39=2|14=0");

        assertThat(desk.toOms()).containsExactly("P TRADE FILLED 18/0");
        assertThat(desk.children).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"17=A|150=F|39=1|32=2|31=1000|14=0", "17=0|150=I|39=1|14=0"})
    void ifItLosesReportsACancelledChildsFillsAreUnknownAndTheParentHalts(String giveaway) {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.says(giveaway);
        desk.reconnectWithReset();

        child.says("17=0|150=I|39=4|14=0");
        desk.pass(5);

        assertThat(desk.alerts()).containsExactly(Alert.CUM_QTY_MISMATCH);
        assertThat(desk.children).hasSize(1);
    }

    @Test
    void aLostFillThatWasBustedIsNotInferredFromFilled() {
        ScriptedChild child = desk.start(taking(18));
        desk.reconnectWithReset();

        child.says("17=B|19=A|150=H|39=2|14=0");
        child.says("17=0|150=I|39=2|14=0");
        desk.pass(10);

        assertThat(desk.parent().filledQty()).isZero();
        assertThat(desk.alerts()).containsExactly(Alert.UNKNOWN_EXECUTION);
    }

    @Test
    void theCumQtyThatEndsAChildOverridesOneFromBeforeABust() {
        ScriptedChild child = desk.start(resting(100)).ack();
        child.says("17=C|19=A|150=H|39=1|14=14");
        child.says("17=D|19=B|150=H|39=0|14=0");
        desk.cancel("X", "P");

        child.says("17=E|150=4|39=4|14=0");
        desk.pass(30);

        assertThat(desk.toOms()).endsWith("X CANCELED CANCELED 0/0");
    }

    private void assertHaltedAndCancelled() {
        assertThat(desk.alerts()).containsExactly(Alert.REPORT_MISMATCH);
        assertThat(desk.parent().isHeld(Hold.HALTED)).isTrue();
        assertThat(desk.toVenue()).containsExactly("F C1");
    }
}
