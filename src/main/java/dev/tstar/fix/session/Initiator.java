package dev.tstar.fix.session;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.transport.Connection;
import dev.tstar.fix.transport.Network;
import dev.tstar.fix.transport.SocketOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps an initiator connected, trying its addresses in turn. */
final class Initiator {
    private final FixSession session;
    private final Network network;
    private final SocketOptions socketOptions;
    private final List<HostAndPort> servers = new ArrayList<>();
    private final List<Integer> pauseSeconds;
    private final Set<String> faultsLogged = new HashSet<>();
    private final RecentLogons logons;
    private int attempts;
    private int server = -1;
    private boolean connecting;
    private long nextConnectNanos = System.nanoTime();

    Initiator(FixSession session, Network network) throws IOException {
        this.session = session;
        this.network = network;
        logons = new RecentLogons(session.config.venue().logonLimit());
        socketOptions = new SocketOptions(session.config);
        Map<String, String> settings = session.config.quickfix();
        servers.add(HostAndPort.fromParts(session.config.host(), session.config.port()));
        for (int i = 1;
                settings.containsKey("SocketConnectHost" + i) || settings.containsKey("SocketConnectPort" + i);
                i++) {
            servers.add(HostAndPort.fromParts(
                    settings.getOrDefault("SocketConnectHost" + i, session.config.host()),
                    Integer.parseInt(settings.getOrDefault("SocketConnectPort" + i, "" + session.config.port()))));
        }
        pauseSeconds = Splitter.on(';')
                .splitToStream(settings.getOrDefault("ReconnectInterval", "5"))
                .map(Integer::valueOf)
                .toList();
    }

    void tick() {
        if (session.session.isLoggedOn()) {
            attempts = 0;
            faultsLogged.clear();
        }
        if (connecting || session.isConnected() || !isWanted() || System.nanoTime() - nextConnectNanos < 0) {
            return;
        }
        if (!logons.allowAnother(System.nanoTime())) {
            if (faultsLogged.add("MaxLogons")) {
                session.log.onErrorEvent("waiting to log on, as MaxLogons allows "
                        + session.config.venue().logonLimit());
            }
            return;
        }
        // An address that worked is tried again first.
        if (attempts > 0 || server < 0) {
            server = (server + 1) % servers.size();
        }
        nextConnectNanos =
                System.nanoTime() + Nanos.SECOND * pauseSeconds.get(Math.min(attempts++, pauseSeconds.size() - 1));
        connecting = true;
        network.dial(socketOptions, servers.get(server), this::connected, this::failed);
    }

    private boolean isWanted() {
        return session.session.isEnabled() && session.session.isSessionTime();
    }

    private void connected(Connection connection) {
        connecting = false;
        if (isWanted()) {
            logons.add(System.nanoTime());
            session.attach(connection);
            session.tick();
            session.endStep();
        } else {
            connection.abort();
        }
    }

    private void failed(String reason) {
        connecting = false;
        String fault = "cannot connect to " + servers.get(server) + ": " + reason;
        if (faultsLogged.add(fault)) {
            session.log.onErrorEvent(fault + "; trying until it works");
        }
    }
}
