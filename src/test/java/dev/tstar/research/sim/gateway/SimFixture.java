package dev.tstar.research.sim.gateway;

import dev.tstar.core.market.Nanos;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.research.sim.Replay;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** A configuration on free ports, and a market clock that moves only when told to. */
final class SimFixture {
    static final long START = Nanos.of(Instant.parse("2026-01-05T15:00:00Z"));

    final RouterConfig config;

    private final Path folder;
    private final AtomicLong clock = new AtomicLong(START);

    SimFixture(Path folder) throws IOException {
        this(folder, "symbol,tick_size,volatility\nES,0.25,750\n");
    }

    SimFixture(Path folder, String instruments) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("router.cfg"), """
                [DEFAULT]
                SenderCompID=TSTAR
                ReconnectInterval=1
                [SESSION]
                Role=oms
                TargetCompID=OMS
                SocketAcceptPort=0
                [SESSION]
                Role=venue
                TargetCompID=EXCH
                SocketConnectHost=127.0.0.1
                SocketConnectPort=%d
                [SESSION]
                Role=marketdata
                TargetCompID=FEED
                SocketConnectHost=127.0.0.1
                SocketConnectPort=%d
                """.formatted(Ports.free(), Ports.free()));
        Files.writeString(folder.resolve("instruments.csv"), instruments);
        Files.writeString(folder.resolve("limits.csv"), "client,symbol\n*,*\n");
        config = RouterConfig.load(folder, Map.of());
    }

    SessionConfig venue() {
        return config.sessions(Role.VENUE).get(0);
    }

    SessionConfig feed() {
        return config.sessions(Role.MARKET_DATA).get(0);
    }

    SimServer startSynthetic(String scenario) throws IOException {
        return start(SimSettings.synthetic(START, 1), scenario);
    }

    /** 10 bid at 99.75, 10 offered at 100 and 20 at 100.25; after ten seconds, somebody sells 15. */
    SimServer startTape(String scenario) throws IOException {
        Path tape = Files.writeString(folder.resolve("tape.csv"), """
                time,symbol,kind,price,size
                2026-01-05T15:00:00Z,ES,bid,99.75,10
                2026-01-05T15:00:00Z,ES,ask,100,10
                2026-01-05T15:00:00Z,ES,ask,100.25,20
                2026-01-05T15:00:10Z,ES,sell,99.75,15
                """);
        return start(SimSettings.replaying(Replay.of(tape, config.instruments().get(0)), START), scenario);
    }

    void moveTo(double seconds) {
        clock.set(START + Nanos.ofSeconds(seconds));
    }

    private SimServer start(SimSettings settings, String scenario) throws IOException {
        Path file = Files.writeString(folder.resolve("scenario.cfg"), scenario);
        return SimServer.start(
                config,
                scenario.isEmpty() ? settings : settings.with(Scenario.read(file, config.instruments())),
                clock::get);
    }
}
