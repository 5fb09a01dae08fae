package dev.tstar.cli;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.backtest.RecordedLeg;
import dev.tstar.research.backtest.Recording;
import dev.tstar.server.config.tables.InstrumentsFile;
import dev.tstar.text.TypedLeg;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which markets a backtest trades, and what their contracts are. */
final class BacktestMarkets {
    private static final int MAX_LEGS = 50;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Needed for a tape of several instruments.")
    @Nullable
    String symbol;

    @Option(names = "--tick", paramLabel = "P", description = "The price step. A TAPE needs this or --instruments.")
    @Nullable
    String tick;

    @Option(
            names = "--instruments",
            paramLabel = "FILE",
            description = "An instruments.csv, for each contract's tick, multiplier, calendar and volume profile.")
    @Nullable
    Path instruments;

    @Option(
            names = "--legs",
            paramLabel = "LEG,...",
            description = "Trade a basket, such as A:buy:1,B:sell:2. --qty counts units of these ratios.")
    @Nullable
    String legs;

    @Option(
            names = "--hours-per-day",
            paramLabel = "H",
            description = "Trading hours, for volatilities given by the year (default: 23).")
    @Nullable
    String hoursPerDay;

    @Option(
            names = "--multiplier",
            paramLabel = "N",
            description = "Money a point, for the page's example orders (default: 1).")
    @Nullable
    String multiplier;

    boolean namesAMarket() {
        return symbol != null || tick != null || instruments != null || legs != null;
    }

    List<Recording> recordings(List<Path> tapes) {
        if (instruments != null) {
            Map<String, Instrument> listed = listed(instruments);
            return Recording.ofTapes(tapes, symbol, name -> find(listed, Flags.value("the symbol", name)));
        }
        if (tick == null) {
            throw Flags.COMMAND_LINE.fault("--tick is missing: give the price step, such as 0.25, or --instruments");
        }
        TickSize tickSize = new TickSize(Flags.value("--tick", tick).step());
        BiFunction<String, TickSize, Instrument> typed = typedInstruments();
        return Recording.ofTapes(tapes, symbol, name -> typed.apply(name, tickSize));
    }

    BiFunction<String, TickSize, Instrument> typedInstruments() {
        BigDecimal moneyPerPoint = multiplier == null
                ? BigDecimal.ONE
                : Flags.value("--multiplier", multiplier).positive();
        double hours = hoursPerDay == null
                ? Instrument.DEFAULT_HOURS_PER_DAY
                : Flags.value("--hours-per-day", hoursPerDay).number(0.01, 24);
        return (name, tickSize) ->
                new Instrument(name, tickSize, moneyPerPoint, 1, null, hours, Recording.VENUE, new Instrument.Future());
    }

    /** Each leg's contracts in one unit, negative for those that are sold, for {@link RecordedLeg}; none without --legs. */
    Map<Instrument, Long> ratios() {
        if (legs == null) {
            return Map.of();
        }
        if (instruments == null || symbol != null) {
            throw Flags.COMMAND_LINE.fault(
                    "--legs needs --instruments, for ticks and multipliers, and takes no --symbol");
        }
        Value list = Flags.value("--legs", legs);
        List<TypedLeg> typed = TypedLeg.listOf(list);
        if (typed.size() > MAX_LEGS) {
            throw list.fault("has more than " + MAX_LEGS + " legs");
        }
        Map<String, Instrument> listed = listed(instruments);
        Map<Instrument, Long> ratios = new LinkedHashMap<>();
        for (TypedLeg leg : typed) {
            Value name = list.with(leg.symbol());
            if (ratios.put(find(listed, name), leg.side().sign() * leg.ratio()) != null) {
                throw name.fault("is a leg twice");
            }
        }
        List<String> currencies = ratios.keySet().stream()
                .map(leg -> leg.quotation().currency())
                .filter(currency -> !currency.isEmpty())
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw list.fault("has legs in " + Words.list(currencies) + ", whose costs cannot be added up");
        }
        return ratios;
    }

    private Map<String, Instrument> listed(Path file) {
        if (tick != null || multiplier != null || hoursPerDay != null) {
            throw Flags.COMMAND_LINE.fault(
                    "--instruments gives the tick, the multiplier and the hours, so leave those flags out");
        }
        Map<String, Instrument> listed = new LinkedHashMap<>();
        InstrumentsFile.read(file).forEach(each -> listed.put(each.symbol(), each));
        return listed;
    }

    private Instrument find(Map<String, Instrument> listed, Value name) {
        Instrument instrument = listed.get(name.text());
        if (instrument == null) {
            throw name.fault("is not in " + Objects.requireNonNull(instruments)
                    + Words.suggestionOrChoices(name.raw(), listed.keySet()));
        }
        return Recording.onItsOwn(instrument);
    }
}
