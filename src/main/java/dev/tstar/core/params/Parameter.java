package dev.tstar.core.params;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.tstar.core.params.Domain.Choice;
import dev.tstar.core.params.Domain.Decimal;
import dev.tstar.core.params.Domain.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parameter table. */
@SuppressWarnings("ImmutableEnumChecker") // Every Domain is an immutable record.
public enum Parameter {
    TARGET_STRATEGY(
            "TargetStrategy",
            List.of(847),
            new Choice(Algo.offeredCodes()),
            null,
            "The schedule that works the order."),
    START_TIME("StartTime", List.of(168, 8151), new Timestamp(), null, "When to start. Absent or past: now."),
    END_TIME("EndTime", List.of(126, 8152), new Timestamp(), null, "When to be done. Not with MaxDurationInMinutes."),
    MAX_DURATION(
            "MaxDurationInMinutes",
            List.of(9030),
            Decimal.above("0", "1440"),
            "30",
            "Minutes from start to end, instead of EndTime."),
    PARTICIPATION_RATE(
            "ParticipationRate",
            List.of(849),
            Decimal.above("0", "1"),
            null,
            "Our fraction of traded volume: a cap, or the target of percent of volume."),
    I_WOULD_PRICE(
            "IWouldPrice",
            List.of(8816),
            Decimal.from("-1e9", "1e9"),
            null,
            "At this price or better, take what is displayed."),
    GAMMA("Gamma", List.of(7001), Decimal.from("-1e6", "1e6"), "0", "Below 0 trades early, above 0 late."),
    DRIFT(
            "Drift",
            List.of(7002),
            Decimal.from("-1e9", "1e9"),
            "0",
            "The price change expected from start to end, in price units."),
    SLIPPAGE(
            "Slippage",
            List.of(7003),
            Decimal.from("0", "1e9"),
            "0",
            "An allowance in price units, which lengthens the horizon."),
    VOLATILITY(
            "Volatility",
            List.of(7004),
            Decimal.above("0", "1e9"),
            null,
            "Price units per square root of a year. Overrides the estimate."),
    PASSIVE(
            "Passive",
            List.of(7005),
            new Choice(ImmutableMap.of("Y", "Rest when likely to fill", "N", "Only cross")),
            "Y",
            "Whether children may rest, and so lead or lag the schedule."),
    END_POLICY(
            "EndPolicy",
            List.of(7006),
            new Choice(ImmutableMap.of("C", "Cross for the rest", "X", "Leave the rest")),
            "C",
            "What to do at the end time. What then remains expires."),
    PRICE_RESPONSE(
            "PriceResponse",
            List.of(7007),
            Decimal.from("0", "1"),
            "1",
            "How much of the price move since arrival counts in the premium."),
    BASKET_ID("BasketID", List.of(7010), new Domain.Name(), null, "Orders that share it are the legs of one basket."),
    BASKET_SIZE("BasketSize", List.of(7011), new Domain.Count(50), null, "How many legs the basket has."),
    MAX_LEGGING(
            "MaxLegging",
            List.of(7012),
            Decimal.from("0", "1"),
            "0.1",
            "The share of itself by which a leg may be ahead of the slowest; at least one lot."),
    LEGGED(
            "Legged",
            List.of(7013),
            new Choice(ImmutableMap.of("Y", "Trade the legs", "N", "Trade the listed spread")),
            "N",
            "Whether a multileg order is worked in its legs.");

    /** Those that say when an order starts and ends. */
    public static final ImmutableSet<Parameter> TIMES = ImmutableSet.of(START_TIME, END_TIME, MAX_DURATION);

    /** Those that tie an order to other legs. */
    public static final ImmutableSet<Parameter> LEGS = ImmutableSet.of(BASKET_ID, BASKET_SIZE, MAX_LEGGING, LEGGED);

    private final String fixName;
    private final ImmutableList<Integer> tags;
    private final Domain domain;
    private final @Nullable String defaultValue;
    private final String meaning;

    Parameter(String fixName, List<Integer> tags, Domain domain, @Nullable String defaultValue, String meaning) {
        this.fixName = fixName;
        this.tags = ImmutableList.copyOf(tags);
        this.domain = domain;
        this.defaultValue = defaultValue;
        this.meaning = meaning;
    }

    /** The parameter with this name, in any case. */
    public static Optional<Parameter> named(String name) {
        return Arrays.stream(values())
                .filter(each -> each.fixName.equalsIgnoreCase(name))
                .findFirst();
    }

    /** Its name in TargetStrategyParameters(848) and StrategyParameterName(958). */
    public String fixName() {
        return fixName;
    }

    /** The tags that carry it; the first is the usual one. */
    public ImmutableList<Integer> tags() {
        return tags;
    }

    public Domain domain() {
        return domain;
    }

    public @Nullable String defaultValue() {
        return defaultValue;
    }

    public String meaning() {
        return meaning;
    }

    /** Whether it bears on that schedule. The others accept it and take no notice. */
    public boolean appliesTo(Algo algo) {
        return switch (this) {
            case GAMMA, DRIFT, SLIPPAGE, PRICE_RESPONSE -> algo == Algo.ARRIVAL;
            case VOLATILITY -> algo != Algo.TWAP && algo != Algo.POV;
            default -> true;
        };
    }

    /** As errors name it: {@code Gamma(7001)}. */
    public String label() {
        return fixName + "(" + tags.get(0) + ")";
    }
}
