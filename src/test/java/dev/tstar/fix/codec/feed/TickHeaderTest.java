package dev.tstar.fix.codec.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.fix.codec.FieldCursor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TickHeaderTest {
    private static final String ACCEPTED =
            "8=FIX.4.4|9=99|35=X|34=41|49=FEED|52=20260105-15:00:07.120|56=TSTAR|268=1|279=0|10=000|";
    private static final String NEXT =
            "8=FIX.4.4|9=104|35=X|34=42|49=FEED|52=20260105-15:00:07.987|56=TSTAR|268=2|279=1|10=000|";

    private final TickHeader header = TickHeader.of(wire(ACCEPTED));

    @Test
    void theNextTickInTheSameSecondIsReadFromItsBody() {
        FieldCursor body = header.bodyOf(wire(NEXT), 42);

        assertThat(body.next()).isTrue();
        assertThat(body.tag()).isEqualTo(268);
        assertThat(body.whole()).isEqualTo(2);
        assertThat(header.sendingTime()).isEqualTo("20260105-15:00:07.987");
    }

    @ParameterizedTest
    @CsvSource({
        "FIX.4.4, FIX.4.2",
        "35=X, 35=W",
        "34=42, 34=41",
        "34=42, 34=43",
        "34=42, 34=142",
        "49=FEED, 49=FEEE",
        "56=TSTAR, 56=TSTAR2",
        "56=TSTAR, 56=TSTAR|43=Y",
        ":07.987, :08.000",
        "20260105, 20260104",
        ".987, .9x7",
        "|56=TSTAR|268=2|279=1|10=000, ''"
    })
    void anyOtherDifferenceIsLeftToTheSession(String part, String replacement) {
        assertThat(header.bodyOf(wire(NEXT.replace(part, replacement)), 42)).isNull();
    }

    @Test
    void theNumberMustBeTheExpectedOneInFull() {
        assertThat(header.bodyOf(wire(NEXT), 142)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"43=Y", "34=41", "52=20260105-15:00:07.120"})
    void aResentTickOrOneThatRepeatsAFieldSetsNoPattern(String field) {
        assertThat(TickHeader.of(wire(ACCEPTED.replace("|268=", "|" + field + "|268="))))
                .isNull();
    }

    @Test
    void aFixtHeaderIsMatchedPastItsApplVerId() {
        TickHeader fixt = TickHeader.of(wire(ACCEPTED.replace("35=X", "35=X|1128=9")));
        String next = NEXT.replace("35=X", "35=X|1128=9");

        assertThat(fixt.bodyOf(wire(next), 42)).isNotNull();
        assertThat(fixt.bodyOf(wire(next.replace("FEED", "FEEE")), 42)).isNull();
    }

    @Test
    void aCompIdAfterABodyFieldSetsNoPattern() {
        assertThat(TickHeader.of(wire(ACCEPTED.replace("|56=", "|262=R|56=")))).isNull();
    }

    private static String wire(String text) {
        return text.replace('|', '\u0001');
    }
}
