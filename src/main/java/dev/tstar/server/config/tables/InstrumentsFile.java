package dev.tstar.server.config.tables;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.market.TradingCalendar;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code instruments.csv}. */
public final class InstrumentsFile {
    private static final Columns COLUMNS = Columns.required("symbol", "tick_size")
            .optional("multiplier", "lot_size", "volatility", "hours_per_day", "venue", "type")
            .optional("leg1", "leg2", "correlation", "underlying", "strike", "expiry")
            .optional("product", "maturity", "exchange", "security_id", "security_id_source")
            .optional("venue_symbol", "feed_symbol", "price_factor", "price_format", "currency", "min_qty")
            .optional("calendar", "volume_profile");
    private static final List<String> SPREAD_COLUMNS = List.of("leg1", "leg2", "correlation");
    private static final List<String> OPTION_COLUMNS = List.of("underlying", "strike");

    private final Path file;
    private final List<String> venues;
    private final Faults faults;
    private final Map<String, TradingCalendar> calendars;
    private final Map<Path, VolumeProfile> profiles = new HashMap<>();
    private final Map<String, Row> rows = new LinkedHashMap<>();
    private final Map<String, Instrument> instruments = new LinkedHashMap<>();

    /** With no venues given, an instrument may name any. */
    public InstrumentsFile(Path file, List<String> venues, Faults faults) {
        this.file = file;
        this.venues = venues;
        this.faults = faults;
        calendars = CalendarsFile.read(file.resolveSibling(CalendarsFile.NAME), faults);
        int before = faults.count();
        CsvReader.forEachRow(file, COLUMNS, faults, this::add);
        if (rows.isEmpty() && faults.count() == before) {
            faults.add(new Place(file.toString(), 0).fault("lists no instrument"));
        }
        rows.values()
                .forEach(row -> Stream.of("leg1", "leg2", "underlying")
                        .forEach(column -> faults.read(row.find(column), this::future)));
        checkDistinctAtVenues();
        instruments.replaceAll((symbol, instrument) -> expiringWithItsLegs(instrument));
    }

    /** Reads the file on its own, outside a configuration folder. */
    public static List<Instrument> read(Path file) {
        Faults faults = new Faults();
        List<Instrument> instruments = new InstrumentsFile(file, List.of(), faults).instruments();
        faults.throwIfAny();
        return instruments;
    }

    public List<Instrument> instruments() {
        return List.copyOf(instruments.values());
    }

    /** Those of faulty rows too, so that one slip is not reported again in other files. */
    public Set<String> symbols() {
        return rows.keySet();
    }

    private void add(Row row) {
        Value name = row.get("symbol");
        String symbol = name.identifier();
        Row first = rows.putIfAbsent(symbol, row);
        if (first != null || symbol.equals("*")) {
            throw name.fault(
                    first == null
                            ? "stands for all in limits.csv"
                            : "is already on line " + first.place().line());
        }
        Optional<TickSize> tickSize =
                faults.attempt(() -> new TickSize(row.get("tick_size").step()));
        BigDecimal multiplier =
                faults.read(row.find("multiplier"), Value::positive).orElse(BigDecimal.ONE);
        long lotSize = faults.read(row.find("lot_size"), value -> value.whole(1, 1_000_000_000))
                .orElse(1L);
        Double volatility = faults.read(
                        row.find("volatility"), value -> value.positive().doubleValue())
                .orElse(null);
        TradingCalendar calendar =
                faults.read(row.find("calendar"), this::calendar).orElse(TradingCalendar.ALWAYS_OPEN);
        double hours = faults.read(row.find("hours_per_day"), value -> value.number(0.1, 24))
                .orElse(calendar.hoursPerDay().orElse(Instrument.DEFAULT_HOURS_PER_DAY));
        String venue = faults.attempt(() -> venue(row)).orElse("");
        Instrument.Kind kind = kind(row);
        ContractColumns contract = new ContractColumns(row, faults);
        InstrumentNames names = contract.names();
        long minQty = contract.minQty(lotSize);
        long expiryNanos = contract.expiryNanos();
        VolumeProfile profile =
                faults.read(row.find("volume_profile"), this::profile).orElse(VolumeProfile.FLAT);
        tickSize.ifPresent(tick -> instruments.put(
                symbol,
                new Instrument(symbol, tick, multiplier, lotSize, volatility, hours, venue, kind)
                        .withNames(names)
                        .withQuotation(contract.quotation(tick))
                        .withMinQty(minQty)
                        .withExpiry(expiryNanos)
                        .withCalendar(calendar)
                        .withVolumeProfile(profile)));
    }

    /** Two rows for one contract would each have their own position, and could trade with each other. */
    private void checkDistinctAtVenues() {
        Map<List<Object>, String> symbolsByName = new HashMap<>();
        instruments.forEach((symbol, instrument) -> {
            InstrumentNames names = instrument.names();
            Object name = names.securityId().isEmpty()
                    ? CounterpartyContract.atVenue(instrument, SymbolStyle.CONTRACT)
                            .fields()
                    : List.of(names.securityId(), names.securityIdSource(), names.exchange());
            String first = symbolsByName.putIfAbsent(List.of(instrument.venue(), name), symbol);
            if (first != null) {
                faults.add(Objects.requireNonNull(rows.get(symbol))
                        .place()
                        .fault("the venue could not tell " + symbol + " from " + first + "; give each its own "
                                + (names.securityId().isEmpty()
                                        ? "venue_symbol, maturity or security_id"
                                        : "security_id")));
            }
        });
    }

    private Instrument expiringWithItsLegs(Instrument instrument) {
        if (!(instrument.kind() instanceof Instrument.Spread spread)) {
            return instrument;
        }
        return instrument.withExpiry(Stream.of(spread.leg1(), spread.leg2())
                .flatMap(leg -> Stream.ofNullable(instruments.get(leg)))
                .mapToLong(Instrument::expiryNanos)
                .reduce(instrument.expiryNanos(), Math::min));
    }

    private TradingCalendar calendar(Value name) {
        TradingCalendar calendar = calendars.get(name.text());
        if (calendar == null) {
            throw name.fault("is not in " + CalendarsFile.NAME + Words.suggestion(name.raw(), calendars.keySet()));
        }
        return calendar;
    }

    /** The months of a product usually share one file. */
    private VolumeProfile profile(Value name) {
        Path path = file.resolveSibling(name.path());
        if (!Files.isRegularFile(path)) {
            throw name.fault(
                    "is not a file; 'tstar profile' writes one, and its path is taken from this file's folder");
        }
        return profiles.computeIfAbsent(path, VolumeProfileFile::read);
    }

    private String venue(Row row) {
        Optional<Value> named = row.find("venue");
        if (named.isEmpty() && venues.size() > 1) {
            throw row.place().fault("venue is empty, and there are several: " + Words.list(venues));
        }
        if (named.isPresent()
                && !venues.isEmpty()
                && !venues.contains(named.get().text())) {
            throw named.get()
                    .fault("is the TargetCompID of no venue session"
                            + Words.suggestionOrChoices(named.get().raw(), venues));
        }
        return named.map(Value::identifier).orElse(venues.isEmpty() ? "" : venues.get(0));
    }

    private static Instrument.Kind kind(Row row) {
        Type type = row.find("type").map(value -> value.choice(Type.class)).orElse(Type.FUTURE);
        if (type != Type.SPREAD) {
            forbid(row, SPREAD_COLUMNS, "spread");
        }
        if (type != Type.CALL && type != Type.PUT) {
            forbid(row, OPTION_COLUMNS, "call or put");
        }
        return switch (type) {
            case FUTURE -> new Instrument.Future();
            case SPREAD -> spread(row);
            case CALL, PUT ->
                new Instrument.Option(
                        type == Type.CALL,
                        row.get("underlying").text(),
                        strike(row.get("strike")),
                        Nanos.of(row.get("expiry").instant()));
        };
    }

    /** A round strike such as 5.000 may have a thousands separator, if the file's other numbers show that it is one. */
    private static BigDecimal strike(Value value) {
        return value.raw().matches("\\d+[.,]\\d00") ? value.decimal() : value.price(PriceFormat.DECIMAL);
    }

    private static Instrument.Spread spread(Row row) {
        if (row.get("leg1").text().equals(row.get("leg2").text())) {
            throw row.get("leg2").fault("is also leg1");
        }
        return new Instrument.Spread(
                row.get("leg1").text(),
                row.get("leg2").text(),
                row.find("correlation").map(value -> value.number(-1, 1)).orElse(null));
    }

    private static void forbid(Row row, List<String> columns, String type) {
        columns.stream()
                .flatMap(column -> row.find(column).stream())
                .findFirst()
                .ifPresent(value -> {
                    throw value.fault("is only for type " + type);
                });
    }

    private String future(Value reference) {
        String symbol = reference.text();
        if (!rows.containsKey(symbol)) {
            throw reference.fault("is not a symbol in this file" + Words.suggestion(symbol, rows.keySet()));
        }
        Instrument instrument = instruments.get(symbol);
        if (instrument != null && !(instrument.kind() instanceof Instrument.Future)) {
            throw reference.fault("must be a future");
        }
        return symbol;
    }

    private enum Type {
        FUTURE,
        SPREAD,
        CALL,
        PUT
    }
}
