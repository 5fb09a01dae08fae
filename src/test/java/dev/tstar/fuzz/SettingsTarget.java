package dev.tstar.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A settings file. The first byte says which: a dialect, a simulator's scenario or router.cfg. */
final class SettingsTarget implements FuzzTarget {
    /** Nothing is dialled: a configuration is only read. */
    private static final String ROUTER = """
            [ROUTER]
            HttpPort=0 # off
            Durability=os
            [DEFAULT]
            SenderCompID=TSTAR
            HeartBtInt=30
            [SESSION]
            Role=oms
            TargetCompID='OMS'
            SocketAcceptPort=9876
            Password=${SECRET}
            [SESSION]
            Role=marketdata
            TargetCompID=FEED
            SocketConnectHost=127.0.0.1
            SocketConnectPort=9878
            BookKeying=position
            MarketDepth=5
            Symbols=ES
            [SESSION]
            Role=venue
            TargetCompID=EXCH
            SocketConnectHost=127.0.0.1
            SocketConnectPort=9877
            ChildTag.1028=N
            """;

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        "r" + ROUTER,
                        "r" + ROUTER + "BeginString=FIXT.1.1\nDefaultApplVerID=FIX.5.0SP2\nLogonTag=96=x\n",
                        "d[SESSION]\nBeginString=FIX.4.2\n[VENUE]\nStatusRequests=N\nSymbolStyle=product\n[A]\n96={Nonce}\n"
                                + "[D G]\nDefault.207=X\nGroup.453=448=F|447=D|452=7\nRequire=453\n[F]\nOmit=38\n",
                        "s[REJECT]\nAt=1.5s\nFor=1m30s\n[JUMP]\nSymbol=ES\nAt=10s\nTicks=-20\n")
                .map(text -> text.getBytes(UTF_8))
                .toList();
    }

    @Override
    public boolean parse(byte[] input, Path folder) throws IOException {
        if (input.length == 0) {
            return false;
        }
        Path file = Files.write(
                folder.resolve(input[0] == 'r' ? RouterConfig.ROUTER_FILE : "own.cfg"),
                Arrays.copyOfRange(input, 1, input.length));
        try {
            if (input[0] == 's') {
                Scenario.read(file, List.of(Instrument.future("ES", TickSize.of("0.25"), null, "EXCH")));
                return true;
            } else if (input[0] != 'r') {
                Files.writeString(folder.resolve(RouterConfig.ROUTER_FILE), ROUTER + "Dialect=own.cfg\n");
            }
            Files.writeString(folder.resolve(RouterConfig.INSTRUMENTS_FILE), "symbol,tick_size\nES,0.25\n");
            Files.writeString(folder.resolve(RouterConfig.LIMITS_FILE), "client,symbol\n*,*\n");
            RouterConfig.load(folder, Map.of("SECRET", "a long enough secret"));
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }
}
