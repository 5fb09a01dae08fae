package dev.tstar.fix.config;

import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A session's configuration from a few keys. */
public final class SessionText {
    private SessionText() {}

    /** A venue on loopback, with these {@code Key=value} lines. */
    public static SessionConfig venue(String... lines) {
        return read(Role.VENUE, lines);
    }

    /** A feed on loopback, with these {@code Key=value} lines. */
    public static SessionConfig feed(String... lines) {
        return read(Role.MARKET_DATA, lines);
    }

    private static SessionConfig read(Role role, String... lines) {
        List<String> all = new ArrayList<>(List.of(
                "SenderCompID=TSTAR", "TargetCompID=EXCH", "SocketConnectHost=127.0.0.1", "SocketConnectPort=1"));
        all.addAll(List.of(lines));
        Place place = new Place("router.cfg", 1);
        List<Value> values = all.stream()
                .map(line -> line.split("=", 2))
                .map(parts -> new Value(place, parts[0], parts[1]))
                .toList();
        Faults faults = new Faults();
        SessionConfig config = new SessionReader(new Settings(place, values, null, Map.of(), faults), role)
                .read(Path.of(""), new ArrayList<>());
        faults.throwIfAny();
        return config;
    }
}
