package dev.tstar.core.params;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The values that a parameter may take. */
public sealed interface Domain {

    /** The one spelling of a value, so that equal values compare equal; empty if it is not in the domain. */
    Optional<String> canonical(String text);

    /** Completes "must be ...". */
    String describe();

    /** A number up to and including {@code max}. */
    record Decimal(BigDecimal min, boolean minIncluded, BigDecimal max) implements Domain {
        private static final Pattern FORM =
                Pattern.compile("[-+]?(\\d{1,20}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,2})?");

        static Decimal from(String min, String max) {
            return new Decimal(new BigDecimal(min), true, new BigDecimal(max));
        }

        static Decimal above(String min, String max) {
            return new Decimal(new BigDecimal(min), false, new BigDecimal(max));
        }

        @Override
        public Optional<String> canonical(String text) {
            if (!FORM.matcher(text).matches()) {
                return Optional.empty();
            }
            BigDecimal value = new BigDecimal(text);
            boolean inRange = value.compareTo(min) >= (minIncluded ? 0 : 1) && value.compareTo(max) <= 0;
            String plain = value.stripTrailingZeros().toPlainString();
            // Written out, 1e-99 is too long to be read again.
            return inRange && FORM.matcher(plain).matches() ? Optional.of(plain) : Optional.empty();
        }

        @Override
        public String describe() {
            return (minIncluded ? "a number from %s to %s" : "a number above %s and at most %s")
                    .formatted(min.toPlainString(), max.toPlainString());
        }
    }

    /** A whole number from 1 up to and including {@code max}. */
    record Count(int max) implements Domain {
        @Override
        public Optional<String> canonical(String text) {
            return Decimal.from("1", Integer.toString(max)).canonical(text).filter(plain -> !plain.contains("."));
        }

        @Override
        public String describe() {
            return "a whole number from 1 to " + max;
        }
    }

    /** An id of the client's choosing. */
    record Name() implements Domain {
        private static final Pattern FORM = Pattern.compile("[ -~]{1,64}");

        @Override
        public Optional<String> canonical(String text) {
            return Optional.of(text).filter(FORM.asMatchPredicate());
        }

        @Override
        public String describe() {
            return "1 to 64 printable ASCII characters";
        }
    }

    /** A FIX UTCTimestamp. */
    record Timestamp() implements Domain {
        private static final int FIRST_YEAR = 1970;
        private static final int LAST_YEAR = 2200;
        private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
                .appendPattern("uuuuMMdd-HH:mm:ss")
                .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
                .toFormatter(Locale.ROOT)
                .withResolverStyle(ResolverStyle.STRICT);

        static Instant parse(String text) {
            return LocalDateTime.parse(text, FORM).toInstant(ZoneOffset.UTC);
        }

        @Override
        public Optional<String> canonical(String text) {
            try {
                LocalDateTime time = LocalDateTime.parse(text, FORM);
                boolean inRange = time.getYear() >= FIRST_YEAR && time.getYear() <= LAST_YEAR;
                return inRange ? Optional.of(FORM.format(time)) : Optional.empty();
            } catch (DateTimeException notATime) {
                return Optional.empty();
            }
        }

        @Override
        public String describe() {
            return "a UTC time as YYYYMMDD-HH:MM:SS[.sss], in the years " + FIRST_YEAR + " to " + LAST_YEAR;
        }
    }

    /** One of a few codes, each with its meaning. */
    record Choice(ImmutableMap<String, String> meanings) implements Domain {
        @Override
        public Optional<String> canonical(String text) {
            return Optional.of(text.toUpperCase(Locale.ROOT)).filter(meanings::containsKey);
        }

        @Override
        public String describe() {
            return meanings.entrySet().stream()
                    .map(choice -> choice.getKey() + " (" + choice.getValue() + ")")
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
    }
}
