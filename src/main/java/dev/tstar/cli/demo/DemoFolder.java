package dev.tstar.cli.demo;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.tstar.core.market.Instrument;
import dev.tstar.server.config.RouterConfig;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** A temporary folder with the router's configuration, as an operator would write it, and its state. */
final class DemoFolder implements Closeable {

    /** Tapes come in all sizes of lot and tick, which the default limits would turn away. */
    private static final String LIMITS = """
            client,symbol,max_order_qty,max_order_value,max_position,max_child_qty,collar_ticks,max_filled_per_minute
            *,*,%1$s,1000000000000000,1000000000,%1$s,1000,1000000000
            """.formatted(Demo.MAX_QTY);

    private final Path folder;

    DemoFolder() throws IOException {
        folder = Files.createTempDirectory("tstar-demo-");
    }

    RouterConfig configure(List<Instrument> instruments) throws IOException {
        try (ServerSocket oms = freePort();
                ServerSocket venue = freePort();
                ServerSocket feed = freePort()) {
            Files.writeString(
                    folder.resolve(RouterConfig.ROUTER_FILE),
                    routerFile(oms.getLocalPort(), venue.getLocalPort(), feed.getLocalPort()));
        }
        Files.writeString(folder.resolve(RouterConfig.LIMITS_FILE), LIMITS);
        Files.write(
                folder.resolve(RouterConfig.INSTRUMENTS_FILE),
                Stream.concat(
                                Stream.of("symbol,tick_size,multiplier,volatility,type,leg1,leg2,correlation"),
                                instruments.stream().map(DemoFolder::row))
                        .toList());
        return RouterConfig.load(folder, Map.of());
    }

    Path state() {
        return folder.resolve("state");
    }

    @Override
    public void close() throws IOException {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }

    private static String routerFile(int omsPort, int venuePort, int feedPort) {
        return String.format(Locale.ROOT, """
            [ROUTER]
            HttpPort=0
            Durability=os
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
            TargetCompID=%s
            SocketConnectHost=127.0.0.1
            SocketConnectPort=%d
            [SESSION]
            Role=marketdata
            TargetCompID=FEED
            SocketConnectHost=127.0.0.1
            SocketConnectPort=%d
            """, omsPort, DemoMarket.VENUE, venuePort, feedPort);
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static String row(Instrument instrument) {
        Double volatility = instrument.volatility();
        String kind = instrument.kind() instanceof Instrument.Spread spread
                ? "spread," + spread.leg1() + "," + spread.leg2() + "," + spread.correlation()
                : "future,,,";
        return CSVFormat.DEFAULT.format(
                        instrument.symbol(),
                        instrument.tickSize(),
                        instrument.multiplier(),
                        volatility == null ? "" : BigDecimal.valueOf(volatility).toPlainString())
                + "," + kind;
    }
}
