package dev.tstar.fix.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldCursorTest {
    @ParameterizedTest
    @CsvSource({
        "5000.25, 500025, 2",
        "-0.050, -5, 2",
        "007, 7, 0",
        "10., 10, 0",
        "100.000, 100, 0",
        ".5, 5, 1",
        "0.0, 0, 0"
    })
    void readsDecimalsWithoutTheirTrailingZeros(String text, long digits, int scale) {
        FieldCursor cursor = at("270=" + text);

        assertThat(cursor.digits()).isEqualTo(digits);
        assertThat(cursor.scale()).isEqualTo(scale);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "-", "-.", "1e5", "1.2.0", "1,5", " 1", "99999999999999999999"})
    void knowsWhatIsNoNumber(String text) {
        assertThat(at("270=" + text).digits()).isEqualTo(FieldCursor.NOT_A_NUMBER);
    }

    @Test
    void anEntryHasTheFieldsBeforeItsGroupAndNoneOfTheOtherEntries() throws FieldFault {
        List<Fields> orders = Fields.of("66=L|73=2|11=A|957=1|958=x|11=B|957=2|958=y|958=z|".replace('|', '\u0001'))
                .split(73);

        assertThat(orders).extracting(order -> order.first(66)).containsExactly("L", "L");
        assertThat(orders.get(1).optional(11)).isEqualTo("B");
        assertThat(orders.get(1).split(957))
                .extracting(entry -> entry.first(958))
                .containsExactly("y", "z");
    }

    @Test
    void aDataFieldCannotSmuggleAnother() {
        Fields fields = Fields.of(FixText.received("35=D|354=7|355=x|38=99|38=5"));

        assertThat(fields.first(38)).isEqualTo("5");
    }

    private static FieldCursor at(String field) {
        FieldCursor cursor = new FieldCursor(field + "\u0001");
        cursor.next();
        return cursor;
    }
}
