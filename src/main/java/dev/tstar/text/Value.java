package dev.tstar.text;

import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A cell or a setting, and the ways to read it. Each throws a {@link BadInputException} that gives its place and name.
 *
 * @param raw trimmed, and otherwise unchecked
 */
public record Value(Place place, String name, String raw, DecimalMark mark) {
    private static final double MIN_STEP = 1e-12;
    private static final double MAX_STEP = 1e9;
    private static final BigDecimal NANOS_A_MINUTE =
            BigDecimal.valueOf(Duration.ofMinutes(1).toNanos());
    private static final Pattern GROUPED_DIGITS = Pattern.compile("[1-9]\\d{0,2}([.,\\h]\\d{3}){1,6}");
    private static final Pattern MATURITY =
            Pattern.compile("[12]\\d{3}-?(0[1-9]|1[0-2])(-?(0[1-9]|[12]\\d|3[01]|w[1-5]))?");

    /** A piece of a line that stands under no header. */
    public Value(Place place, String name, String raw) {
        this(place, name, Words.trim(raw), DecimalMark.LIKELY_POINT);
    }

    public String text() {
        if (raw.indexOf(Encoding.UNREADABLE) >= 0) {
            throw fault("is in a legacy code page, which cannot be told from others; save the file as UTF-8");
        }
        return raw;
    }

    /** Text that can stand in a FIX field, such as a symbol or a CompID. */
    public String identifier() {
        if (text().isEmpty() || !raw.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw fault("must be printable ASCII, since it is sent over FIX");
        }
        return raw;
    }

    public BigDecimal decimal() {
        BigDecimal number = mark.parse(text());
        if (number == null) {
            throw DecimalMark.readsTwoWays(raw.replace('−', '-')) ? ambiguous() : fault("is not a number");
        }
        return number;
    }

    /** A price, in 32nds too if the contract has them. One that could be 1,000 times off is refused. */
    public BigDecimal price(PriceFormat format) {
        return Prices.read(this, format);
    }

    /** A month such as 202703, or a day or a week of one, as MaturityMonthYear(200) has it. */
    public String maturity() {
        // A spreadsheet may have saved 202703 as 202,703.
        String text = GROUPED_DIGITS.matcher(raw).matches() ? raw.replaceAll("\\D", "") : code();
        if (!MATURITY.matcher(text).matches()) {
            throw fault("is not a month such as 202703, a day such as 20270319 or a week such as 202703w2");
        }
        return text.replace("-", "");
    }

    /** An identifier that may be all digits, which spreadsheets and data frames take for a number. */
    public String code() {
        if (raw.matches("\\d[.,]\\d+E\\+\\d+") || GROUPED_DIGITS.matcher(raw).matches()) {
            throw fault("was saved as a number by a spreadsheet; format the column as text and enter it again");
        }
        return identifier().replaceFirst("^(\\d+)[.,]0$", "$1");
    }

    public BigDecimal positive() {
        BigDecimal number = decimal();
        if (number.signum() <= 0) {
            throw fault("must be above 0");
        }
        return number;
    }

    /** A tick size or a price factor, as a decimal or as a fraction such as 1/64. */
    public BigDecimal step() {
        String[] parts = raw.split("/", -1);
        if (parts.length == 1) {
            Prices.decimal(this);
        }
        BigDecimal step;
        try {
            step = parts.length == 2
                    ? with(parts[0]).positive().divide(with(parts[1]).positive())
                    : positive();
        } catch (ArithmeticException e) {
            throw fault("has no exact decimal, which FIX needs for prices");
        }
        if (step.doubleValue() < MIN_STEP || step.doubleValue() > MAX_STEP) {
            throw fault("must be from " + plain(MIN_STEP) + " to " + plain(MAX_STEP));
        }
        return step;
    }

    public double number(double min, double max) {
        double number = decimal().doubleValue();
        if (number < min || number > max) {
            throw fault("must be from " + plain(min) + " to " + plain(max));
        }
        return number;
    }

    public long whole(long min, long max) {
        BigDecimal number = decimal();
        // Whoever types 1,000 for a count seldom means 1, even in a file of decimal commas.
        if (mark != DecimalMark.POINT && number.scale() == 3 && DecimalMark.readsTwoWays(raw)) {
            throw ambiguous();
        }
        try {
            long whole = number.longValueExact();
            if (whole >= min && whole <= max) {
                return whole;
            }
        } catch (ArithmeticException e) {
            throw notWhole(min, max);
        }
        throw notWhole(min, max);
    }

    public int integer(int min, int max) {
        return (int) whole(min, max);
    }

    public boolean flag() {
        return switch (Words.fold(raw)) {
            case "y", "yes", "true", "on", "1" -> true;
            case "n", "no", "false", "off", "0" -> false;
            default -> throw fault("must be Y or N");
        };
    }

    /** The constant of that name, in any case and with or without its underscores. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names =
                constants.stream().map(constant -> Words.fold(constant.name())).toList();
        int index = names.indexOf(Words.fold(raw));
        if (index < 0) {
            throw fault("is not one of " + Words.list(names) + Words.suggestion(raw, names));
        }
        return constants.get(index);
    }

    /** Buy or sell, or B or S. */
    public Side side() {
        return switch (Words.fold(raw)) {
            case "b" -> Side.BUY;
            case "s" -> Side.SELL;
            default -> choice(Side.class);
        };
    }

    /** A fraction such as 0.1, or a percentage such as 10%. */
    public BigDecimal share() {
        return isPercentage() ? withoutPercentSign().decimal().movePointLeft(2) : decimal();
    }

    public boolean isPercentage() {
        return raw.endsWith("%") && raw.length() > 1;
    }

    public Value withoutPercentSign() {
        return isPercentage() ? with(raw.substring(0, raw.length() - 1)) : this;
    }

    /** The same value as a number of minutes, if it is a duration such as 90s, 50m or 1h30m. */
    public Value inMinutes() {
        return Times.tryDuration(raw)
                .map(span -> BigDecimal.valueOf(span.toNanos()).divide(NANOS_A_MINUTE, MathContext.DECIMAL64))
                .map(minutes ->
                        new Value(place, name, minutes.stripTrailingZeros().toPlainString(), DecimalMark.POINT))
                .orElse(this);
    }

    public Duration duration() {
        return Times.tryDuration(raw).orElseThrow(() -> fault(Times.NOT_A_DURATION));
    }

    public Instant instant() {
        return Times.tryInstant(raw).orElseThrow(() -> fault(Times.whyNoInstant(raw)));
    }

    /** A date alone, or with the midnight that a spreadsheet adds. */
    public LocalDate date() {
        LocalDateTime time = LocalDateTime.ofInstant(instant(), ZoneOffset.UTC);
        if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            throw fault("must be a date with no time of day");
        }
        return time.toLocalDate();
    }

    public LocalTime timeOfDay() {
        return Times.tryTimeOfDay(raw).orElseThrow(() -> fault("is not a time of day such as 09:30 or 15:59:30"));
    }

    /** A region, an offset or UTC. An abbreviation such as CST is refused, since several zones share it. */
    public ZoneId zone() {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(raw::equalsIgnoreCase)
                    .findFirst()
                    .orElse(raw));
        } catch (DateTimeException e) {
            throw fault("is not a time zone such as America/Chicago or UTC"
                    + Words.suggestion(raw, ZoneId.getAvailableZoneIds()));
        }
    }

    /** The parts of a list with commas, semicolons, bars or spaces between. */
    public List<Value> items() {
        return split("[,;|\\s]+");
    }

    public List<Value> split(String separatorPattern) {
        return Arrays.stream(raw.split(separatorPattern, -1))
                .map(this::with)
                .filter(item -> !item.raw.isEmpty())
                .toList();
    }

    /** Other text from the same place. */
    public Value with(String text) {
        return new Value(place, name, Words.trim(text), mark);
    }

    public Path path() {
        try {
            return Path.of(text());
        } catch (InvalidPathException e) {
            throw fault("is not a path");
        }
    }

    /** {@code cause} continues the sentence "name 'value' ...". For a secret, use the place's own fault. */
    public BadInputException fault(String cause) {
        return place.fault(Words.oneLine(name) + " " + Words.quote(raw) + " " + cause);
    }

    private BadInputException notWhole(long min, long max) {
        return fault("must be a whole number from " + min + (max == Long.MAX_VALUE ? " up" : " to " + max));
    }

    BadInputException ambiguous() {
        String fraction = new BigDecimal(raw.replace(',', '.').replace('−', '-'))
                .stripTrailingZeros()
                .toPlainString();
        return fault("could be " + raw.replaceAll("[.,]", "") + " or " + fraction
                + "; write it with no thousands separator, or with other than three decimals");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
