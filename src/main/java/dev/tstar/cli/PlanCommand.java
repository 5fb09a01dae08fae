package dev.tstar.cli;

import dev.tstar.core.algo.Plan;
import dev.tstar.core.algo.signal.MarketVolatility;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Domain;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.VolatilityCheck;
import dev.tstar.model.Sigma;
import dev.tstar.research.plan.BasketLeg;
import dev.tstar.research.plan.BasketPlan;
import dev.tstar.research.plan.Correlations;
import dev.tstar.research.plan.LegsFile;
import dev.tstar.research.plan.PlanText;
import dev.tstar.research.plan.TypedBook;
import dev.tstar.research.plan.VwapPlan;
import dev.tstar.server.config.tables.VolumeProfileFile;
import dev.tstar.text.BadInputException;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Work out an order's liquidity premium, horizon and schedule for a given book, or a basket's.",
        sortOptions = false,
        sortSynopsis = false,
        footer = {
            "%nExamples:",
            "  tstar plan --side sell --qty 100 --tick 0.25 --bids 5000x18,4999.75x36,4999.5x46 \\",
            "             --asks 5000.25x20 --volatility 750 --minutes 60",
            "  tstar plan --basket legs.csv --correlation 0.9"
        })
final class PlanCommand implements Callable<Integer> {
    private static final long MAX_QTY = 1_000_000_000;
    private static final double MIN_OUTRIGHT_TICKS = 2_000;
    private static final Domain TICK = new Domain.Decimal(new BigDecimal("1e-9"), true, new BigDecimal("1e9"));
    private static final Domain HOURS = new Domain.Decimal(BigDecimal.ZERO, false, BigDecimal.valueOf(24));
    private static final Domain CORRELATION = new Domain.Decimal(BigDecimal.ONE.negate(), true, BigDecimal.ONE);

    private static final List<String> NEEDED_BY_AN_ORDER = List.of("--side", "--qty", "--tick", "--bids", "--asks");
    private static final List<String> TAKEN_BY_A_BASKET =
            List.of("--basket", "--correlation", "--correlations", "--hours-per-day", "--minutes", "--gamma", "--json");

    private static final List<String> ONLY_FOR_ARRIVAL = List.of("--gamma", "--drift", "--slippage");
    private static final List<String> ONLY_FOR_VWAP = List.of("--profile", "--start");

    @Spec
    CommandSpec spec;

    @Option(names = "--side", paramLabel = "SIDE", description = "buy or sell, or B or S.")
    String side = "";

    @Option(names = "--qty", paramLabel = "N", description = "Contracts to trade.")
    long qty;

    @Option(names = "--tick", paramLabel = "P", description = "The price step, such as 0.25 or 1/64.")
    String tick = "";

    @Option(names = "--bids", paramLabel = "LEVELS", description = "PRICExSIZE, with commas between.")
    String bids = "";

    @Option(names = "--asks", paramLabel = "LEVELS", description = "Likewise.")
    String asks = "";

    @Option(names = "--volatility", paramLabel = "P", description = "In price units per square root of a year.")
    @Nullable
    String volatility;

    @Option(
            names = "--leg-volatility",
            paramLabel = "A,B",
            description = "For a spread, each leg's volatility, in place of --volatility.")
    @Nullable
    String legVolatility;

    @Option(
            names = "--basket",
            paramLabel = "FILE",
            description =
                    "A basket's legs, in place of the flags above: symbol, side, qty, tick_size, multiplier, bids, asks and volatility.")
    @Nullable
    Path basket;

    @Option(
            names = "--correlations",
            paramLabel = "FILE",
            description = "A basket's matrix, with the symbols across the top and down the side.")
    @Nullable
    Path correlations;

    @Option(names = "--correlation", paramLabel = "R", description = "Of the legs, from -1 to 1.")
    @Nullable
    String correlation;

    @Option(
            names = "--hours-per-day",
            paramLabel = "H",
            description = "Trading hours; a year has 252 days (default: 23).")
    String hoursPerDay = String.valueOf(Instrument.DEFAULT_HOURS_PER_DAY);

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "From start to end, such as 45 or 1h30m. It caps the horizon (default: 30).")
    @Nullable
    String minutes;

    @Option(names = "--gamma", paramLabel = "Y", description = "Below 0 trades early, above 0 late.")
    @Nullable
    String gamma;

    @Option(names = "--drift", paramLabel = "P", description = "The price change expected from start to end.")
    @Nullable
    String drift;

    @Option(
            names = "--slippage",
            paramLabel = "P",
            description = "An allowance in price units, which lengthens the horizon.")
    @Nullable
    String slippage;

    @Option(names = "--algo", paramLabel = "ALGO", description = "arrival, or vwap (default: arrival).")
    String algo = Algo.ARRIVAL.label();

    @Option(names = "--profile", paramLabel = "FILE", description = "A VWAP's volume profile (default: flat).")
    @Nullable
    Path profile;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "A VWAP's start, in UTC unless it has an offset (default: now).")
    @Nullable
    String start;

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        if (basket != null) {
            BasketPlan plan = basketPlan(basket);
            return print(plan, PlanText.of(plan));
        }
        if (isVwap()) {
            VwapPlan plan = vwapPlan();
            return print(plan, PlanText.of(plan));
        }
        checkOrder();
        Plan plan = plan(qty);
        if (volatility != null) {
            double perYear = Double.parseDouble(checked(Parameter.VOLATILITY, "--volatility", volatility));
            warnOfVolatility("--volatility", perYear, tickSize(), plan.arrivalPrice());
        }
        return print(plan, PlanText.of(plan, TypedBook.formatOf(bids + " " + asks), tickSize()));
    }

    private int print(Object plan, String text) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(plan, out);
        } else {
            out.print(text);
            out.flush();
        }
        return 0;
    }

    private BasketPlan basketPlan(Path file) {
        givenFlags().stream()
                .filter(flag -> !TAKEN_BY_A_BASKET.contains(flag))
                .findFirst()
                .ifPresent(flag -> {
                    throw new BadInputException(flag + " does not go with --basket, whose file describes each leg");
                });
        List<BasketLeg> legs = LegsFile.read(file, Double.parseDouble(checked(HOURS, "--hours-per-day", hoursPerDay)));
        for (BasketLeg leg : legs) {
            double midPrice =
                    leg.tickSize().fractionalPrice(leg.book().midTicks()).doubleValue();
            warnOfVolatility(leg.symbol() + "'s volatility", leg.volatility(), leg.tickSize(), midPrice);
        }
        List<String> symbols = legs.stream().map(BasketLeg::symbol).toList();
        if (correlations != null ? correlation != null : correlation == null && legs.size() > 1) {
            throw new BadInputException("a basket needs either --correlation, for every two legs, or --correlations");
        }
        double[][] matrix = correlations != null
                ? Correlations.read(correlations, symbols)
                : Correlations.uniform(
                        Flags.value("--correlation", Objects.requireNonNullElse(correlation, "1")), symbols);
        return BasketPlan.of(legs, matrix, schedule());
    }

    private boolean isVwap() {
        Value name = Flags.value("--algo", algo);
        Algo chosen = name.choice(Algo.class);
        if (chosen != Algo.ARRIVAL && chosen != Algo.VWAP) {
            throw name.fault("must be arrival or vwap");
        }
        List<String> foreign = chosen == Algo.VWAP ? ONLY_FOR_ARRIVAL : ONLY_FOR_VWAP;
        givenFlags().stream().filter(foreign::contains).findFirst().ifPresent(flag -> {
            throw new BadInputException(flag + " does not go with --algo " + chosen.label());
        });
        return chosen == Algo.VWAP;
    }

    private VwapPlan vwapPlan() {
        checkOrder();
        return VwapPlan.of(
                qty,
                profile == null ? VolumeProfile.FLAT : VolumeProfileFile.read(profile),
                Flags.timeNanos("--start", start, Nanos.of(Instant.now())),
                60 * schedule().number(Parameter.MAX_DURATION),
                childQty -> plan(childQty).horizonSeconds());
    }

    private List<String> givenFlags() {
        return spec.commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .toList();
    }

    private AlgoParams schedule() {
        return with(
                with(AlgoParams.NONE, Parameter.MAX_DURATION, "--minutes", minutes), Parameter.GAMMA, "--gamma", gamma);
    }

    /** A book near 0 may be a spread's, and a spread may well move by more than its price. */
    private void warnOfVolatility(String name, double perYear, TickSize tickSize, double midPrice) {
        boolean maybeSpread = midPrice < MIN_OUTRIGHT_TICKS * tickSize.value().doubleValue();
        if (maybeSpread && perYear > midPrice) {
            return;
        }
        VolatilityCheck.warning(perYear, tickSize, midPrice)
                .ifPresent(warning -> spec.commandLine().getErr().println("Warning: " + name + " " + warning));
    }

    private void checkOrder() {
        List<String> missing = NEEDED_BY_AN_ORDER.stream()
                .filter(flag -> !givenFlags().contains(flag))
                .toList();
        if (!missing.isEmpty()) {
            throw new ParameterException(
                    spec.commandLine(),
                    "Missing required options: " + String.join(", ", missing) + "; or give --basket");
        } else if (correlations != null) {
            throw new BadInputException("--correlations needs --basket");
        }
        if (qty < 1 || qty > MAX_QTY) {
            throw new BadInputException("--qty must be from 1 to " + MAX_QTY + ", not " + qty);
        }
    }

    private Plan plan(long sweptQty) {
        TickSize tickSize = tickSize();
        AlgoParams params = with(schedule(), Parameter.DRIFT, "--drift", drift);
        params = with(params, Parameter.SLIPPAGE, "--slippage", slippage);
        return Plan.of(
                Flags.value("--side", side).side(),
                sweptQty,
                TypedBook.parse(bids, asks, tickSize),
                tickSize,
                sigma(tickSize),
                params);
    }

    private TickSize tickSize() {
        return tick.contains("/")
                ? new TickSize(Flags.value("--tick", tick).step())
                : TickSize.of(checked(TICK, "--tick", tick));
    }

    private double sigma(TickSize tickSize) {
        if (volatility != null && legVolatility == null && correlation == null) {
            return perRootSecond("--volatility", volatility);
        }
        if (volatility != null || legVolatility == null || correlation == null) {
            throw new BadInputException("give either --volatility, or --leg-volatility with --correlation");
        }
        String[] legs = legVolatility.split(",", -1);
        if (legs.length != 2) {
            throw new BadInputException("--leg-volatility must be two numbers, such as 750,765");
        }
        double sigma = Sigma.ofSpread(
                perRootSecond("--leg-volatility", legs[0]),
                perRootSecond("--leg-volatility", legs[1]),
                Double.parseDouble(checked(CORRELATION, "--correlation", correlation)));
        return Math.max(sigma, MarketVolatility.FLOOR_TICKS * tickSize.value().doubleValue());
    }

    private double perRootSecond(String flag, String text) {
        return Sigma.perRootSecond(
                Double.parseDouble(checked(Parameter.VOLATILITY, flag, text)),
                Double.parseDouble(checked(HOURS, "--hours-per-day", hoursPerDay)));
    }

    private static String checked(Parameter parameter, String flag, String text) {
        return checked(
                parameter.domain(),
                flag,
                TypedParams.inItsUnit(parameter, Flags.value(flag, text)).raw());
    }

    private static String checked(Domain domain, String flag, String text) {
        return domain.canonical(text.strip())
                .orElseThrow(() ->
                        new BadInputException(flag + " must be " + domain.describe() + ", not " + Words.quote(text)));
    }

    private static AlgoParams with(AlgoParams params, Parameter parameter, String flag, @Nullable String text) {
        return text == null ? params : params.with(parameter, checked(parameter, flag, text));
    }
}
