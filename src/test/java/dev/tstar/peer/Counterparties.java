package dev.tstar.peer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.net.ServerSocketFactory;

/** A venue and a feed, and a configuration folder that points a server at them. */
public final class Counterparties implements AutoCloseable {
    /** With the offer at 5000.25, selling 100 into the paper's book costs 0.445. */
    public static final String PAPER_BIDS = "5000x18,4999.75x36,4999.5x46";

    public final Feed feed = new Feed("FEED");
    public final Venue venue;

    private final Map<String, Map<String, String>> sections = new LinkedHashMap<>();
    private String limits = "client,symbol\n*,*\n";
    private String instruments = "symbol,tick_size,multiplier,volatility\nES,0.25,50,750\n";

    public Counterparties(ServerSocketFactory venueSockets) {
        venue = new Venue("EXCH", venueSockets);
        feed.book("ES", PAPER_BIDS, "5000.25x20");
        set("ROUTER", "HttpPort=0", "Durability=os");
        set("DEFAULT", "SenderCompID=TSTAR", "ReconnectInterval=1");
        set("OMS", "Role=oms", "SocketAcceptPort=0");
        set("EXCH", "Role=venue", "SocketConnectHost=127.0.0.1", "SocketConnectPort=" + venue.port());
        set("FEED", "Role=marketdata", "SocketConnectHost=127.0.0.1", "SocketConnectPort=" + feed.port());
    }

    /** Sets keys under ROUTER, DEFAULT or a session's TargetCompID. A new name adds a session. */
    public void set(String section, String... lines) {
        for (String line : lines) {
            sections.computeIfAbsent(section, name -> new LinkedHashMap<>())
                    .put(line.substring(0, line.indexOf('=')), line);
        }
    }

    public void remove(String session) {
        sections.remove(session);
    }

    public void setLimits(String csv) {
        limits = csv;
    }

    public void setInstruments(String csv) {
        instruments = csv;
    }

    public Path write(Path folder) throws IOException {
        StringBuilder router = new StringBuilder();
        sections.forEach((name, lines) -> {
            router.append(
                    Set.of("ROUTER", "DEFAULT").contains(name) ? "[" + name + "]" : "[SESSION]\nTargetCompID=" + name);
            lines.values().forEach(line -> router.append('\n').append(line));
            router.append('\n');
        });
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("router.cfg"), router);
        Files.writeString(folder.resolve("instruments.csv"), instruments);
        Files.writeString(folder.resolve("limits.csv"), limits);
        return folder;
    }

    @Override
    public void close() {
        venue.close();
        feed.close();
    }
}
