package dev.tstar.fix.codec.venue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.order.Liquidity;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.FixText;
import dev.tstar.fix.codec.MessageBuilder;
import dev.tstar.fix.config.SessionText;
import dev.tstar.fix.spec.Dictionaries;
import java.math.BigDecimal;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.Message;

class VenueDecoderTest {
    private static final String FILL = "35=8|37=V|11=C|17=E|150=F|39=1|32=3|31=4500.10|38=5|14=3|6=4500.1|851=2";

    private final VenueDecoder decoder = new VenueDecoder(SessionText.venue(), ChildContracts.NONE);

    @ParameterizedTest
    @ValueSource(
            strings = {
                FILL,
                "35=8|851=2|6=4500.1|14=3|38=5|31=4500.10|32=3.0|39=1|150=1|20=0|17=E|11=C|37=V",
                "35=8|1362=2|1363=a|1365=1|1363=b|1365=2|9717=|37=V|11=C|17=E|32=3|31=4500.10|38=5|14=3|6=4500.1|851=2"
            })
    void aFillIsAFillInAnyOrderOrDialect(String text) {
        assertThat(decode(text))
                .isEqualTo(new VenueInput.Report(
                        "EXCH",
                        "C",
                        null,
                        "V",
                        Event.TRADE,
                        Standing.WORKING,
                        new VenueInput.Trade("E", null, 3, new BigDecimal("4500.10"), Liquidity.REMOVED),
                        5L,
                        3L,
                        new BigDecimal("4500.1"),
                        null,
                        ""));
    }

    @Test
    void aFillAfterAnUndeclaredGroupSurvivesTheSessionsParser() throws Exception {
        Message message = new Message();
        message.fromString(
                Fields.textOf(FixText.received("35=8|1362=2|1363=a|1363=b|11=C|17=E|150=F|32=3|31=1|10=000")),
                Dictionaries.oms(),
                true);

        assertThat(message.isSetField(32)).isFalse();
        assertThat(((VenueInput.Report) decoder.decode(message).orElseThrow())
                        .trade()
                        .qty())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({
        "150=0|39=0, ACCEPTED, WORKING",
        "39=0, ACCEPTED, WORKING",
        "150=2|39=2|32=1|31=1, TRADE, FILLED",
        "150=F|39=4|32=1|31=1, TRADE, CANCELED",
        "150=G|39=1|19=X|32=1|31=1, CORRECTED, WORKING",
        "150=1|20=2|39=1|19=X|32=1|31=1, CORRECTED, WORKING",
        "150=H|39=0|19=X, BUSTED, WORKING",
        "150=2|20=1|39=0|19=X|32=1|31=1, BUSTED, WORKING",
        "150=2|20=3|39=2|32=1|31=1, STATUS, FILLED",
        "150=5|39=5, REPLACED, WORKING",
        "150=D|39=1, RESTATED, WORKING",
        "150=4, ENDED, CANCELED",
        "150=4|39=1, ENDED, CANCELED",
        "150=C|39=C, ENDED, EXPIRED",
        "150=3|39=3, ENDED, DONE_FOR_DAY",
        "150=8|39=8|103=2, REJECTED_AS_CLOSED, REJECTED",
        "150=D|39=1|790=S, STATUS, WORKING",
        "150=8|39=8|37=NONE, REJECTED, REJECTED",
        "150=8|39=1|103=6, REJECTED, WORKING",
        "150=6|39=6, OTHER, WORKING",
        "150=I|39=8|37=V, STATUS, REJECTED",
        "150=I|39=8|37=V|103=5, STATUS, UNKNOWN",
        "150=I|39=8|37=NONE, STATUS, UNKNOWN",
        "150=8|39=8|790=S, STATUS, UNKNOWN",
        "150=F|39=2|442=3|32=1|31=-1.5, TRADE, FILLED",
        "150=F|39=2|442=2|32=1|31=1, LEG_TRADE, WORKING"
    })
    void whatHappenedAndWhereTheOrderStands(String fields, Event event, Standing standing) {
        assertThat((VenueInput.Report) decode("35=8|11=C|17=E|" + fields))
                .returns(event, VenueInput.Report::event)
                .returns(standing, VenueInput.Report::standing);
    }

    @ParameterizedTest
    @CsvSource({
        "32=3, 32=2.5, LastQty(32)",
        "32=3, 32=-3, LastQty(32)",
        "32=3, 32=3|32=4, LastQty(32)",
        "31=4500.10, 31=1E999999999, LastPx(31)",
        "17=E, 17=, ExecID(17)",
        "150=F, 150=Z, ExecType(150)"
    })
    void aFillThatCannotBeBookedIsNeverDroppedSilently(String field, String replacement, String label) {
        assertThat(((VenueInput.Unreadable) decode(FILL.replace(field, replacement))).text())
                .contains("'C'", label);
    }

    @Test
    void aStatusReplyThatRepeatsTheLastFillIsNoNewFill() {
        assertThat(((VenueInput.Report) decode(FILL.replace("17=E", "17=0|790=S"))).event())
                .isEqualTo(Event.STATUS);
    }

    @Test
    void rejectsFindTheirOrderBySequenceNumberOrById() {
        send(7, "D", "C1");

        assertThat(decode("35=3|45=7|58=no")).isEqualTo(new VenueInput.MessageRejected("EXCH", "C1", "no"));
        assertThat(decode("35=j|372=F|379=C2|380=4"))
                .isEqualTo(new VenueInput.MessageRejected("EXCH", "C2", "BusinessRejectReason(380) 4"));
        assertThat(decode("35=9|11=C3|41=C1|58=late"))
                .isEqualTo(new VenueInput.ChangeRejected("EXCH", "C3", false, "late"));
    }

    @Test
    void aRefusedStatusRequestDoesNotRejectItsOrder() {
        send(7, "D", "C1");
        send(8, "H", "C1");

        assertThat(decode("35=j|45=8|372=H|379=C1|380=3")).isInstanceOf(OperatorInput.Raise.class);
        assertThat(decode("35=3|45=8")).isInstanceOf(OperatorInput.Raise.class);
    }

    @Test
    void numbersFromBeforeAResetOrFromLongAgoNameNoOrder() {
        send(7, "D", "C1");
        assertThat(decode("35=3|45=" + (7 + VenueDecoder.REMEMBERED_MESSAGES))).isInstanceOf(OperatorInput.Raise.class);

        send(1, "A", null);
        assertThat(decode("35=3|45=7")).isInstanceOf(OperatorInput.Raise.class);
    }

    @Test
    void everyMangledReportComesOutAsSomething() {
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            assertThat(decode(FixText.mangled(i % 3 == 0 ? "35=j|45=1|372=D|379=C|380=1" : FILL, random)))
                    .isNotNull();
        }
    }

    private void send(int seqNum, String msgType, @Nullable String clOrdId) {
        Message message = new MessageBuilder(msgType).text(11, clOrdId).build();
        message.getHeader().setInt(34, seqNum);
        decoder.sent(message);
    }

    private Input decode(String body) {
        return decoder.decode(FixText.received(body)).orElseThrow();
    }
}
