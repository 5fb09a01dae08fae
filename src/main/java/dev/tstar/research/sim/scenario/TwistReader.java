package dev.tstar.research.sim.scenario;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.text.Faults;
import dev.tstar.text.Section;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads one section of a scenario file. Where it reports a fault, its result holds a placeholder. */
final class TwistReader {
    private static final long MIN_EVERY_NANOS = 100 * Nanos.MILLISECOND;
    private static final double MAX_FACTOR = 20;
    private static final long MAX_JUMP_TICKS = 1_000_000;

    private final Section section;
    private final List<Instrument> instruments;
    private final Faults faults;
    private final Map<String, Value> values = new HashMap<>();

    TwistReader(Section section, List<Instrument> instruments, Faults faults) {
        this.section = section;
        this.instruments = instruments;
        this.faults = faults;
    }

    Twist read() {
        Kind kind = kind();
        section.values().forEach(value -> faults.check(() -> collect(kind, value)));
        kind.keys().stream()
                .filter(key -> kind.requires(key) && !values.containsKey(key))
                .forEach(key -> faults.add(section.place().fault(kind.heading() + " needs " + key)));
        Optional<Instrument> instrument = find("Symbol", value -> instrument(kind, value));
        return new Twist(
                section.place(),
                kind,
                window(kind),
                instrument.map(Instrument::symbol).orElse(null),
                find("With", value -> instrument(kind, value).symbol()).orElse(null),
                find("Rate", TwistReader::share).orElse(1.0),
                nanos("Delay", 0),
                nanos("Jitter", 0),
                find("Share", TwistReader::share)
                        .or(() -> find("Factor", value -> value.number(0, MAX_FACTOR)))
                        .or(() -> find("Ticks", value -> (double) value.whole(-MAX_JUMP_TICKS, MAX_JUMP_TICKS)))
                        .or(() -> find("Value", value -> value.number(-1, 1)))
                        .or(() -> instrument.flatMap(future -> find("Price", value -> price(value, future))))
                        .orElse(0.0));
    }

    private Kind kind() {
        List<String> headings = Stream.of(Kind.values()).map(Kind::name).toList();
        if (section.name().isEmpty()) {
            throw section.place().fault("a heading, such as " + Kind.REJECT.heading() + ", must come first");
        }
        return Stream.of(Kind.values())
                .filter(kind -> Words.fold(kind.name()).equals(Words.fold(section.name())))
                .findFirst()
                .orElseThrow(() -> section.place()
                        .fault("unknown heading " + Words.quote(section.name())
                                + Words.suggestionOrChoices(section.name(), headings)));
    }

    private void collect(Kind kind, Value value) {
        String key = kind.keys().stream()
                .filter(known -> Words.fold(known).equals(Words.fold(value.name())))
                .findFirst()
                .orElseThrow(() -> value.place()
                        .fault(kind.heading() + " has no key " + Words.quote(value.name())
                                + Words.suggestionOrChoices(value.name(), kind.keys())));
        Value first = values.putIfAbsent(key, value);
        if (first != null) {
            throw value.place()
                    .fault(key + " is already set on line " + first.place().line());
        }
    }

    private TimeSpan window(Kind kind) {
        int faultsBefore = faults.count();
        TimeSpan window = new TimeSpan(nanos("At", 0), nanos("For", Nanos.NEVER), nanos("Every", 0));
        Value length = values.get("For");
        Value every = values.get("Every");
        if (faults.count() > faultsBefore) {
            return window;
        }
        if (length != null && window.forNanos() == 0) {
            faults.add(length.fault("must be above 0"));
        } else if (every != null && window.everyNanos() < MIN_EVERY_NANOS) {
            faults.add(every.fault("must be 100ms or more"));
        } else if (every != null && kind != Kind.JUMP && window.everyNanos() <= window.forNanos()) {
            faults.add(every.fault("needs a For that is shorter"));
        }
        return window;
    }

    private Instrument instrument(Kind kind, Value value) {
        List<String> symbols = instruments.stream().map(Instrument::symbol).toList();
        int index = symbols.indexOf(value.text());
        if (index < 0) {
            throw value.fault("is not listed" + Words.suggestionOrChoices(value.raw(), symbols));
        }
        Instrument instrument = instruments.get(index);
        if (kind.shapesMarket() && kind != Kind.LIQUIDITY && !(instrument.kind() instanceof Instrument.Future)) {
            throw value.fault("is priced from its futures; name one of those");
        }
        return instrument;
    }

    private static double price(Value value, Instrument instrument) {
        BigDecimal price = value.price(instrument.quotation().format());
        if (instrument.tickSize().exactTicks(price).isEmpty()) {
            throw value.fault("is not a price in ticks of " + instrument.tickSize());
        }
        return price.doubleValue();
    }

    /** A fraction or a percentage. */
    private static double share(Value value) {
        String text = value.text();
        boolean percent = text.endsWith("%");
        double share = percent
                ? value.with(text.substring(0, text.length() - 1)).decimal().doubleValue() / 100
                : value.decimal().doubleValue();
        if (share < 0 || share > 1) {
            throw value.fault("must be from 0 to 1, or from 0% to 100%");
        }
        return share;
    }

    private long nanos(String key, long absent) {
        return find(key, value -> value.duration().toNanos()).orElse(absent);
    }

    private <T> Optional<T> find(String key, Function<Value, T> parser) {
        return faults.read(Optional.ofNullable(values.get(key)), parser);
    }
}
