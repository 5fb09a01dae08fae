package dev.tstar.fix.session;

import com.google.common.collect.Maps;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Fact;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.Dictionaries;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.JournalState;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Every FIX session of an active server. It routes the engine's output to them. */
public final class Sessions implements Outbox, AutoCloseable {
    private final CommitBuffer commits;
    private final MessageLog messages = new MessageLog();
    private final Map<String, FixSession> byName = new LinkedHashMap<>();
    private final Map<String, ClientSession> clients = new HashMap<>();
    private final List<ClientSession> dropCopies = new ArrayList<>();
    private final Map<String, VenueSession> venues = new HashMap<>();
    private final Map<String, FeedSession> feedsBySymbol = new HashMap<>();
    private final Map<Integer, Acceptor> acceptors = new ConcurrentSkipListMap<>();
    private final List<Initiator> initiators = new ArrayList<>();
    private final List<VenueSession> unjournaled = new ArrayList<>();
    private final RemovedClients removedClients;
    private final SessionContext context;
    private final JournalState state;
    private volatile FixConfig config;
    private boolean started;

    /** Opens no port and no connection. */
    public Sessions(FixConfig config, JournalState state, EngineHost host, CommitBuffer commits, Network network)
            throws IOException {
        this.commits = commits;
        this.config = config;
        this.state = state;
        context = new SessionContext(() -> this.config, host, commits, network, messages);
        removedClients = new RemovedClients(context, state);
        for (SessionConfig settings : config.sessions()) {
            FixSession session = add(settings);
            if (!settings.role().isAcceptor()) {
                initiators.add(new Initiator(session, network));
            }
        }
    }

    private FixSession add(SessionConfig settings) {
        FixSession session = switch (settings.role()) {
            case OMS, DROP_COPY -> new ClientSession(context, settings, state.session(settings.name()));
            case VENUE -> new VenueSession(context, settings, state);
            case MARKET_DATA -> new FeedSession(context, settings);
        };
        byName.put(session.name, session);
        if (session instanceof ClientSession client) {
            acceptors
                    .computeIfAbsent(settings.port(), port -> new Acceptor(context, settings))
                    .clients
                    .add(client);
        }
        index(session, config);
        return session;
    }

    /** Loads the dictionaries and the network classes ahead of time, so that a standby takes over sooner. */
    public static void warmUp() {
        Dictionaries.oms();
        Dictionaries.stock(FixVersion.FIX_44);
        new Network().close();
    }

    /** Opens the ports that are not open yet. Blocks, so it is not for the trading thread. */
    public void listen() throws IOException {
        for (Acceptor acceptor : acceptors.values()) {
            acceptor.open();
        }
    }

    /** Blocks, so it is not for the trading thread. */
    public NewPorts openPortsFor(FixConfig next) throws IOException {
        NewPorts ports = new NewPorts();
        try {
            for (SessionConfig session : next.sessions()) {
                if (session.role().isAcceptor() && !acceptors.containsKey(session.port())) {
                    ports.byPort
                            .computeIfAbsent(session.port(), port -> new Acceptor(context, session))
                            .open();
                }
            }
        } catch (IOException taken) {
            ports.close();
            throw taken;
        }
        return ports;
    }

    /**
     * Takes a configuration in which only the instruments and the clients' sessions differ.
     *
     * @param closing the names of the clients' sessions that are removed, or are to be made again with new settings
     */
    public void reload(FixConfig next, Set<String> closing, NewPorts ports) {
        config = next;
        List.copyOf(byName.values()).stream()
                .filter(session -> session instanceof ClientSession && closing.contains(session.config.name()))
                .forEach(session -> remove((ClientSession) session));
        acceptors.putAll(ports.byPort);
        ports.byPort.clear();
        feedsBySymbol.clear();
        Map<String, FixSession> running = Maps.uniqueIndex(byName.values(), session -> session.config.name());
        for (SessionConfig settings : next.sessions()) {
            FixSession session = running.get(settings.name());
            if (session instanceof ClientSession client) {
                client.setInstruments(next.instruments());
            } else if (session instanceof VenueSession venue) {
                venue.setInstruments(next.instruments());
            } else if (session instanceof FeedSession feed) {
                feed.setInstruments(next.instrumentsFedBy(settings));
                next.instrumentsFedBy(settings).forEach(instrument -> feedsBySymbol.put(instrument.symbol(), feed));
            } else {
                add(settings);
            }
        }
        acceptors.values().stream()
                .filter(acceptor -> acceptor.clients.isEmpty())
                .forEach(Acceptor::close);
        acceptors.values().removeIf(acceptor -> acceptor.clients.isEmpty());
    }

    /** Its sequence numbers and the reports that it is owed stay in the journal. */
    private void remove(ClientSession client) {
        String reason = "The session was changed or removed";
        client.keepOrders();
        client.logOut(reason);
        client.disconnect(reason);
        byName.remove(client.name);
        clients.values().remove(client);
        dropCopies.remove(client);
        acceptors.values().forEach(acceptor -> acceptor.clients.remove(client));
        try {
            client.session.close();
        } catch (IOException e) {
            client.log.onErrorEvent(e.toString());
        }
    }

    /** Connects, keeps alive and times out. */
    public void tick() {
        if (!started) {
            started = true;
            removedClients.cancelParents(client -> clientSession(client) != null);
        }
        initiators.forEach(Initiator::tick);
        acceptors.values().forEach(Acceptor::tick);
        byName.values().forEach(FixSession::tick);
        messages.flush();
    }

    @Override
    public void record(Fact fact) {
        commits.add(new Entry.Happened(fact));
    }

    @Override
    public void send(ClientMessage message) {
        ClientSession client = clientSession(message.client());
        if (client == null) {
            removedClients.keep(message);
        } else {
            client.send(message);
        }
        if (isCopied(message)) {
            for (ClientSession dropCopy : dropCopies) {
                if (dropCopy.config.client().sees(message.client())) {
                    dropCopy.copy(message);
                }
            }
        }
    }

    @Override
    public void send(VenueRequest request) {
        VenueSession venue = venues.get(request.venue());
        if (venue != null) {
            venue.send(request);
        }
    }

    @Override
    public void requestSnapshot(String symbol) {
        FeedSession feed = feedsBySymbol.get(symbol);
        if (feed != null) {
            feed.requestSnapshot(symbol);
        }
    }

    public void watch(MessageLog.Watcher watcher) {
        messages.watch(watcher);
    }

    @Override
    public void requestTradingStatus(String symbol) {
        FeedSession feed = feedsBySymbol.get(symbol);
        if (feed != null) {
            feed.requestTradingStatus(symbol);
        }
    }

    public List<SessionStatus> statuses() {
        return byName.values().stream()
                .map(session -> session.status(
                        session instanceof ClientSession
                                ? Objects.requireNonNull(acceptors.get(session.config.port()))
                                        .port()
                                : session.config.port()))
                .toList();
    }

    /** Logs a session out, and keeps it out until {@link #logOn}. */
    public void logOut(String name) {
        session(name).logOut("Logged out by an operator");
    }

    public void logOn(String name) {
        session(name).session.logon();
    }

    public void setSequenceNumbers(String name, int nextSender, int nextTarget) {
        FixSession session = session(name);
        if (session instanceof FeedSession) {
            throw new BadInputException(name + " starts from 1 at every logon");
        } else if (session.isConnected()) {
            throw new BadInputException(name + " is connected; log it out first");
        } else if (nextSender < 1 || nextTarget < 1) {
            throw new BadInputException("sequence numbers start from 1");
        }
        if (nextSender != session.store.getNextSenderMsgSeqNum()) {
            // Setting 1 first makes the unconfirmed reports owed again, as the peer will never ask for their old
            // numbers.
            session.store.setNextSenderMsgSeqNum(1);
            session.store.setNextSenderMsgSeqNum(nextSender);
        }
        session.store.setNextTargetMsgSeqNum(nextTarget);
    }

    /** Whether a venue could still answer a cancel. */
    public boolean isAnyVenueLoggedOn() {
        return venues.values().stream().anyMatch(venue -> venue.session.isLoggedOn());
    }

    /** Logs every session out for a shutdown. No parent is cancelled, whatever CancelOnDisconnect says. */
    public void logOutAll(String reason) {
        clients.values().forEach(ClientSession::keepOrders);
        byName.values().forEach(session -> session.logOut(reason));
    }

    public boolean isAnyConnected() {
        return byName.values().stream().anyMatch(FixSession::isConnected);
    }

    /** Shuts the sessions down after the journal has failed. Only these cancels and the venues' Logouts are sent. */
    public void abandon(List<VenueRequest> cancels, String reason) {
        for (FixSession session : byName.values()) {
            if (session instanceof VenueSession venue && venue.session.isLoggedOn() && commits.isAlone()) {
                venue.rewind();
                unjournaled.add(venue);
            } else {
                session.disconnectAtOnce(reason);
            }
        }
        commits.bypass();
        cancels.forEach(this::send);
        unjournaled.forEach(venue -> venue.logOut(reason));
    }

    /** The sequence numbers that {@link #abandon} used, which must be journaled before the next logon. */
    public List<Entry.OfSession> unjournaledNumbers() {
        return unjournaled.stream().flatMap(VenueSession::unjournaledEntries).toList();
    }

    /** Frees the sessions. Call it after the trading thread has ended. */
    @Override
    public void close() throws IOException {
        for (FixSession session : byName.values()) {
            session.session.close();
        }
        messages.close();
    }

    private @Nullable ClientSession clientSession(String client) {
        ClientSession own = clients.get(client);
        return own != null ? own : clients.get(ClientNames.hubOf(client));
    }

    /** Drop copies get every ExecutionReport but the answers to status requests. */
    private static boolean isCopied(ClientMessage message) {
        return (message instanceof ClientMessage.Execution execution && execution.reply() == null)
                || message instanceof ClientMessage.LegFill
                || (message instanceof ClientMessage.ListStatus list
                        && list.occasion() != ClientMessage.ListStatus.Occasion.RESPONSE)
                || (message instanceof ClientMessage.Rejection rejection && rejection.reply() == null);
    }

    private void index(FixSession session, FixConfig config) {
        if (session instanceof VenueSession venue) {
            venues.put(session.config.targetCompId(), venue);
        } else if (session instanceof FeedSession feed) {
            config.instrumentsFedBy(session.config).forEach(instrument -> feedsBySymbol.put(instrument.symbol(), feed));
        } else if (session instanceof ClientSession client && session.config.role() == Role.OMS) {
            clients.put(session.config.targetCompId(), client);
        } else if (session instanceof ClientSession dropCopy) {
            dropCopies.add(dropCopy);
        }
    }

    private FixSession session(String name) {
        FixSession session = byName.get(name);
        if (session == null) {
            throw new BadInputException(
                    "there is no session " + Words.quote(name) + Words.suggestionOrChoices(name, byName.keySet()));
        }
        return session;
    }
}
