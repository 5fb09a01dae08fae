package dev.tstar.cli;

import com.google.common.collect.ImmutableList;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Lengths;
import dev.tstar.research.backtest.plan.Starts;
import dev.tstar.server.config.TuningKeys;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that make a backtest's {@link BacktestPlan}. */
final class BacktestOptions {
    private static final ImmutableList<Double> TWAP_SHARES = ImmutableList.of(0.02, 0.05, 0.1, 0.2, 0.4, 0.6);
    private static final ImmutableList<Double> STUDY_TWAP_SHARES = ImmutableList.of(0.05, 0.1, 0.2, 0.4);
    private static final String ALGOS = "arrival,sweep,twap,pov,ac,ac-piecewise";
    private static final String STUDY_ALGOS = "arrival,twap";
    private static final String BASKET = "basket";
    private static final String BASKET_ALGOS = "basket,independent,twap,sweep";
    private static final String DEFAULT_POV_RATE = "0.2";
    private static final ImmutableList<Parameter> PARAMETERS = Arrays.stream(Parameter.values())
            .filter(parameter -> parameter == Parameter.MAX_LEGGING || !Parameter.LEGS.contains(parameter))
            .filter(each -> !Set.of(
                            Parameter.TARGET_STRATEGY, Parameter.START_TIME, Parameter.END_TIME, Parameter.MAX_DURATION)
                    .contains(each))
            .collect(ImmutableList.toImmutableList());

    @Option(names = "--qty", paramLabel = "N,...", description = "Order sizes (default: ${DEFAULT-VALUE}).")
    String qty = "100";

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "From each order's start to its end time (default: ${DEFAULT-VALUE}).")
    String minutes = "5";

    @Option(names = "--every", paramLabel = "SPAN", description = "Between starts (default: ${DEFAULT-VALUE}).")
    String every = "45s";

    @Option(names = "--from", paramLabel = "TIME", description = "The first start (default: a minute into trading).")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "No order ends, and no data is used, after this.")
    @Nullable
    String to;

    @Option(
            names = "--algos",
            paramLabel = "A,...",
            description = "Default: " + ALGOS + "; in a study, " + STUDY_ALGOS + "; with --legs, " + BASKET_ALGOS
                    + ". There is also vwap.")
    @Nullable
    String algos;

    @Option(
            names = "--twaps",
            paramLabel = "SPAN,...",
            description =
                    "Shorter TWAPs to run as well, or none (default, with twap: 2, 5, 10, 20, 40 and 60%% of --minutes; in a study, 5 to 40%%).")
    @Nullable
    String twaps;

    @Option(
            names = "--pov-rate",
            paramLabel = "X",
            description = "The target of pov (default: --participation-rate, or " + DEFAULT_POV_RATE + ").")
    @Nullable
    String povRate;

    @Mixin
    FrictionOptions frictions = new FrictionOptions();

    @Option(
            names = "--warm-up",
            paramLabel = "SPAN",
            description = "Tape before each start that feeds its estimates (default: ${DEFAULT-VALUE}).")
    String warmUp = Lengths.of(Starts.DEFAULT_WARM_UP_NANOS);

    @Option(
            names = "--max-gap",
            paramLabel = "SPAN",
            description = "Skip starts that meet a longer silence (default: ${DEFAULT-VALUE}).")
    String maxGap = Lengths.of(Starts.DEFAULT_MAX_GAP_NANOS);

    @Option(
            names = "--tune",
            paramLabel = "KEY=VALUE",
            description = "A tuning key of router.cfg, such as Placement=basic. May be repeated.")
    Map<String, String> tune = new LinkedHashMap<>();

    /** Adds a flag for each strategy parameter that the backtest does not set itself. */
    static final class ParameterFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (Parameter parameter : PARAMETERS) {
                String label = parameter.domain() instanceof Domain.Choice choice
                        ? String.join("|", choice.meanings().keySet())
                        : "X";
                command.addOption(OptionSpec.builder(flag(parameter))
                        .type(String.class)
                        .paramLabel(label)
                        .description(parameter.label() + ": " + parameter.meaning())
                        .build());
            }
            return command;
        }
    }

    /** {@code legs} is 0 for one market. */
    BacktestPlan plan(CommandSpec command, boolean study, int legs, Supplier<Instant> tapeStart) {
        long durationNanos =
                Math.round(Flags.value("--minutes", minutes).inMinutes().number(0.001, 1440) * Nanos.MINUTE);
        long everyNanos = Starts.readEveryNanos(Flags.value("--every", every), durationNanos);
        // A tape's first event comes a little after the time that people give for its start.
        TimeRange range = TimeRange.read(from, to, () -> tapeStart.get().minus(Duration.ofHours(1)));
        return new BacktestPlan(
                contenders(params(command), durationNanos, study, legs),
                items("--qty", qty)
                        .map(each -> each.whole(1, BacktestPlan.MAX_QTY))
                        .distinct()
                        .toList(),
                new Starts(
                        everyNanos,
                        from == null ? null : range.fromNanos(),
                        range.toNanos(),
                        Lengths.read(Flags.value("--warm-up", warmUp), 0, Lengths.DAY_NANOS),
                        Lengths.read(Flags.value("--max-gap", maxGap), Nanos.SECOND, Lengths.DAY_NANOS)),
                frictions.frictions());
    }

    private List<Contender> contenders(AlgoParams params, long durationNanos, boolean study, int legs) {
        Map<String, Algo> named = new LinkedHashMap<>();
        items("--algos", Objects.requireNonNullElse(algos, study ? STUDY_ALGOS : legs > 0 ? BASKET_ALGOS : ALGOS))
                .forEach(each -> named.put(name(each, legs), algo(each)));
        List<Algo> chosen = List.copyOf(named.values());
        Tuning tuning = TuningKeys.parse(
                Flags.COMMAND_LINE,
                tune.entrySet().stream()
                        .map(key -> Flags.value(key.getKey(), key.getValue()))
                        .toList());
        List<Contender> contenders = new ArrayList<>();
        named.forEach((name, algo) -> contenders.add(Contender.of(algo, paramsOf(algo, params), durationNanos, tuning)
                .named(name)));
        twapLengths(chosen, durationNanos, study ? STUDY_TWAP_SHARES : TWAP_SHARES)
                .filter(nanos -> nanos < durationNanos || !chosen.contains(Algo.TWAP))
                .distinct()
                .sorted()
                .forEach(nanos -> contenders.add(Contender.twap(params, nanos, tuning)));
        contenders.replaceAll(
                each -> legs == 0 || each.algo() == Algo.SWEEP || each.name().equals(Contender.INDEPENDENT)
                        ? each
                        : each.inBasketOf(legs));
        return contenders;
    }

    /** With legs, the arrival algo has two names, as it works them together or each alone. */
    private static String name(Value typed, int legs) {
        if (isForLegs(typed) && legs == 0) {
            throw typed.fault("needs --legs");
        } else if (isForLegs(typed)) {
            return Words.fold(typed.raw());
        }
        return legs > 0 && algo(typed) == Algo.ARRIVAL ? BASKET : algo(typed).label();
    }

    private static Algo algo(Value typed) {
        return isForLegs(typed) ? Algo.ARRIVAL : typed.choice(Algo.class);
    }

    private static boolean isForLegs(Value typed) {
        return Set.of(BASKET, Contender.INDEPENDENT).contains(Words.fold(typed.raw()));
    }

    private AlgoParams paramsOf(Algo algo, AlgoParams params) {
        if (algo == Algo.POV && (povRate != null || !params.has(Parameter.PARTICIPATION_RATE))) {
            Value rate = Flags.value("--pov-rate", Objects.requireNonNullElse(povRate, DEFAULT_POV_RATE));
            return params.amendedBy(with(AlgoParams.NONE, Parameter.PARTICIPATION_RATE, rate));
        }
        // The yardstick: nothing may hold it back.
        return algo == Algo.SWEEP ? AlgoParams.NONE : params;
    }

    private Stream<Long> twapLengths(List<Algo> chosen, long durationNanos, List<Double> shares) {
        if (twaps == null) {
            return chosen.contains(Algo.TWAP)
                    ? shares.stream().map(share -> Math.round(share * durationNanos))
                    : Stream.empty();
        }
        return twaps.equalsIgnoreCase("none")
                ? Stream.empty()
                : items("--twaps", twaps).map(each -> Lengths.read(each, Nanos.MILLISECOND, durationNanos));
    }

    private static AlgoParams params(CommandSpec command) {
        AlgoParams params = AlgoParams.NONE;
        for (Parameter parameter : PARAMETERS) {
            String text = command.findOption(flag(parameter)).getValue();
            params = text == null ? params : with(params, parameter, Flags.value(flag(parameter), text));
        }
        return params;
    }

    private static AlgoParams with(AlgoParams params, Parameter parameter, Value value) {
        Domain domain = parameter.domain();
        return params.with(
                parameter,
                domain.canonical(TypedParams.inItsUnit(parameter, value).raw())
                        .orElseThrow(() -> value.fault("must be " + domain.describe())));
    }

    private static String flag(Parameter parameter) {
        return "--" + Wording.of(parameter);
    }

    private static Stream<Value> items(String flag, String text) {
        Value list = Flags.value(flag, text);
        if (list.items().isEmpty()) {
            throw list.fault("lists nothing");
        }
        return list.items().stream();
    }
}
