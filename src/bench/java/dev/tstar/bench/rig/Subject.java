package dev.tstar.bench.rig;

import dev.tstar.bench.baseline.PhiladelphiaRelay;
import dev.tstar.bench.baseline.Relay;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A server under test: between an OMS, a venue and a feed. */
public enum Subject {
    /** The packaged jar, as shipped: logging and the console are on. */
    TSTAR("tstar") {
        @Override
        List<String> arguments(Setup setup, Ports ports, Path folder) throws IOException {
            Files.writeString(
                    folder.resolve("router.cfg"),
                    ROUTER.formatted(
                            freePort(),
                            setup.durability().name().toLowerCase(Locale.ROOT),
                            setup.journal(),
                            ports.oms(),
                            ports.venue(),
                            ports.feed()));
            // So calm a market that a parent lasts as long as it may.
            Files.writeString(
                    folder.resolve("instruments.csv"),
                    IntStream.range(0, setup.instruments())
                            .mapToObj(instrument -> BenchFeed.symbol(instrument) + ",0.25,20\n")
                            .collect(Collectors.joining("", "symbol,tick_size,volatility\n", "")));
            // Every check runs, and none binds.
            Files.writeString(
                    folder.resolve("limits.csv"),
                    "client,symbol,max_position,max_messages_per_second,max_orders_per_second\n*,*,10000000,10000,100000\n");
            String jar = System.getProperty("tstar.jar", "target/tstar.jar");
            return List.of(
                    "-jar",
                    jar,
                    "serve",
                    "--config",
                    folder.toString(),
                    "--state",
                    folder.resolve("state").toString());
        }
    },

    RELAY("relay") {
        @Override
        List<String> arguments(Setup setup, Ports ports, Path folder) {
            return relayArguments(setup, ports, folder, false);
        }
    },

    TUNED_RELAY("tunedRelay") {
        @Override
        List<String> arguments(Setup setup, Ports ports, Path folder) {
            return relayArguments(setup, ports, folder, true);
        }
    },

    PHILADELPHIA("philadelphia") {
        @Override
        List<String> arguments(Setup setup, Ports ports, Path folder) {
            return ServerJvm.main(
                    PhiladelphiaRelay.class, setup.instruments(), ports.oms(), ports.venue(), ports.feed());
        }
    };

    private static final String ROUTER = """
            [ROUTER]
            HttpPort=%d
            Durability=%s
            Journal=%s

            [DEFAULT]
            BeginString=FIX.4.4
            SenderCompID=TSTAR
            HeartBtInt=30
            ReconnectInterval=1

            [SESSION]
            Role=oms
            TargetCompID=OMS
            SocketAcceptPort=%d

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
            """;

    /** Its name in the results. */
    public final String label;

    record Ports(int oms, int venue, int feed) {}

    Subject(String label) {
        this.label = label;
    }

    /** Of the {@code java} command. */
    abstract List<String> arguments(Setup setup, Ports ports, Path folder) throws IOException;

    private static List<String> relayArguments(Setup setup, Ports ports, Path folder, boolean tuned) {
        return ServerJvm.main(
                Relay.class,
                folder,
                setup.durability(),
                setup.instruments(),
                ports.oms(),
                ports.venue(),
                ports.feed(),
                tuned);
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
