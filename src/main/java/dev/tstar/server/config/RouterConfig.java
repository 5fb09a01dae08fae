package dev.tstar.server.config;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.VolatilityCheck;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.server.config.tables.CalendarsFile;
import dev.tstar.server.config.tables.InstrumentsFile;
import dev.tstar.server.config.tables.LimitsFile;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A configuration folder, read and checked.
 *
 * @param notes what was accepted but may surprise, such as a key with no effect
 */
public record RouterConfig(
        Path folder,
        RouterSettings router,
        List<SessionConfig> sessions,
        List<Instrument> instruments,
        LimitTable limits,
        List<String> notes,
        ConfigSource source) {
    public static final String ROUTER_FILE = "router.cfg";
    public static final String INSTRUMENTS_FILE = "instruments.csv";
    public static final String LIMITS_FILE = "limits.csv";

    /** Throws a {@link BadInputException} that lists every fault. */
    public static RouterConfig load(Path folder, Map<String, String> environment) {
        if (!Files.isDirectory(folder)) {
            throw new Place(folder.toString(), 0)
                    .fault("no such folder; give the one that holds " + ROUTER_FILE + ", " + INSTRUMENTS_FILE + " and "
                            + LIMITS_FILE);
        }
        Faults faults = new Faults();
        RouterFile file = RouterFile.read(folder.resolve(ROUTER_FILE), environment, faults);
        Place place = new Place(folder.resolve(ROUTER_FILE).toString(), 0);
        boolean sessionsSound = faults.count() == 0;
        List<String> venues = SessionChecks.compIds(file.sessions(), Role.VENUE);
        List<String> clients = SessionChecks.compIds(file.sessions(), Role.OMS);
        if (sessionsSound) {
            Stream.of(Role.OMS, Role.VENUE, Role.MARKET_DATA)
                    .filter(role -> SessionChecks.compIds(file.sessions(), role).isEmpty())
                    .forEach(role -> faults.add(place.fault("there is no [SESSION] with Role=" + role.label())));
        }
        InstrumentsFile listed = new InstrumentsFile(folder.resolve(INSTRUMENTS_FILE), venues, faults);
        checkFeeds(file.sessions(), listed.symbols(), place, faults);
        List<String> notes = new ArrayList<>(file.notes());
        Instrument.calendarsOf(listed.instruments()).stream()
                .flatMap(CalendarsFile::notes)
                .forEach(notes::add);
        listed.instruments().stream()
                .flatMap(each -> volatilityNote(folder, each).stream())
                .forEach(notes::add);
        LimitTable limits = LimitsFile.read(
                folder.resolve(LIMITS_FILE),
                clients,
                listed.symbols(),
                listed.instruments(),
                file.router().spreadsCountInLegs(),
                faults,
                notes::add);
        faults.throwIfAny();

        return new RouterConfig(
                folder,
                file.router(),
                file.sessions(),
                listed.instruments(),
                limits,
                List.copyOf(notes),
                file.source());
    }

    public List<SessionConfig> sessions(Role role) {
        return sessions.stream().filter(session -> session.role() == role).toList();
    }

    public FixConfig fix() {
        return new FixConfig(sessions, instruments, router.logonDeadline(), router.maxPendingLogons());
    }

    /** Reads the whole folder again, in the same environment. */
    public RouterConfig reread() {
        return load(folder, source.environment);
    }

    /** The same, but with the {@code [ROUTER]} section that the process is running with. */
    public RouterConfig withRouterOf(RouterConfig running) {
        return new RouterConfig(
                folder, running.router, sessions, instruments, limits, notes, source.withRouterOf(running.source));
    }

    /** Reads {@code limits.csv} as it is now, against the sessions and instruments that were loaded. */
    public LimitTable reloadLimits(Consumer<String> notes) {
        Faults faults = new Faults();
        List<String> symbols = instruments.stream().map(Instrument::symbol).toList();
        LimitTable table = LimitsFile.read(
                folder.resolve(LIMITS_FILE),
                SessionChecks.compIds(sessions, Role.OMS),
                symbols,
                instruments,
                limits.spreadsCountInLegs(),
                faults,
                notes);
        faults.throwIfAny();
        return table;
    }

    private static Optional<String> volatilityNote(Path folder, Instrument instrument) {
        return Optional.ofNullable(instrument.volatility())
                .filter(given -> instrument.kind() instanceof Instrument.Future)
                .flatMap(given -> VolatilityCheck.warning(given, instrument.tickSize(), 0))
                .map(warning -> folder.resolve(INSTRUMENTS_FILE) + ": for " + instrument.symbol() + ", the volatility "
                        + warning);
    }

    /** Two feeds writing to one book would corrupt it. */
    private static void checkFeeds(List<SessionConfig> sessions, Set<String> symbols, Place file, Faults faults) {
        List<SessionConfig> feeds = sessions.stream()
                .filter(session -> session.role() == Role.MARKET_DATA)
                .toList();
        if (feeds.isEmpty() || symbols.isEmpty()) {
            return;
        }
        for (SessionConfig feed : feeds) {
            feed.feed().symbols().stream()
                    .filter(symbol -> !symbols.contains(symbol))
                    .forEach(symbol -> faults.add(feed.place()
                            .fault("Symbols names " + Words.quote(symbol) + ", which is not in " + INSTRUMENTS_FILE
                                    + Words.suggestion(symbol, symbols))));
        }
        List<String> astray = symbols.stream()
                .filter(symbol -> feeds.stream()
                                .filter(feed -> feed.feed().carries(symbol))
                                .count()
                        != 1)
                .toList();
        if (!astray.isEmpty()) {
            faults.add(file.fault("exactly one marketdata session must carry " + Words.list(astray)
                    + "; list each one's instruments in its Symbols"));
        }
    }
}
