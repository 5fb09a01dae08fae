package dev.tstar.fix.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.FieldConvertError;
import quickfix.UtcTimestampPrecision;
import quickfix.field.converter.UtcTimestampConverter;

class TimestampsTest {
    @Property(seed = "1", tries = 300)
    void agreeWithQuickFixAtEveryPrecision(
            @ForAll @LongRange(min = 0) long nanos, @ForAll UtcTimestampPrecision precision) throws FieldConvertError {
        LocalDateTime time = LocalDateTime.ofInstant(Nanos.toInstant(nanos), ZoneOffset.UTC);
        String text = UtcTimestampConverter.convert(time, precision);

        assertThat(Timestamps.format(time))
                .isEqualTo(UtcTimestampConverter.convert(time, UtcTimestampPrecision.MILLIS));
        assertThat(Timestamps.parse(text)).isEqualTo(UtcTimestampConverter.convertToLocalDateTime(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "20250106",
                "20250106-15:00:00.",
                "20250106-15:00:00.12",
                "20250106 15:00:00",
                "2025010x-15:00:00.000",
                "20250230-15:00:00",
                "20250106-24:00:00",
                "20161231-23:59:60",
                "20250106-15:00:00.123456789012"
            })
    void anythingOddIsLeftToQuickFix(String text) {
        assertThat(Timestamps.parse(text)).isNull();
    }
}
