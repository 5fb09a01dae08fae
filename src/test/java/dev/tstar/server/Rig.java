package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.peer.Counterparties;
import dev.tstar.peer.Feed;
import dev.tstar.peer.Oms;
import dev.tstar.peer.Venue;
import dev.tstar.research.tape.Recorder;
import dev.tstar.server.config.RouterConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A server on real sockets between Philadelphia peers, with a market clock that moves only when the test moves it. */
abstract class Rig {
    /** Crossing only. On the paper's book its horizon is 46.15 s. */
    static final String SELL_100 = "55=ES|54=2|38=100|7005=N";

    @TempDir
    Path folder;

    final AtomicLong clock = new AtomicLong(Nanos.of(Instant.parse("2026-01-05T15:00:00Z")));
    final Map<String, String> environment = new HashMap<>();
    final List<Fact> facts = new CopyOnWriteArrayList<>();
    final Oms oms = new Oms("OMS");
    Counterparties setup;
    Venue venue;
    Feed feed;
    FaultyStore store;
    Server server;

    private final List<Oms> clients = new ArrayList<>(List.of(oms));

    @BeforeEach
    final void openCounterparties() {
        useVenueSockets(ServerSocketFactory.getDefault());
    }

    @AfterEach
    final void closeEverything() {
        clients.forEach(Oms::close);
        setup.close();
        if (server != null) {
            server.close();
        }
    }

    static void await(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    final void useVenueSockets(ServerSocketFactory sockets) {
        if (setup != null) {
            setup.close();
        }
        setup = new Counterparties(sockets);
        venue = setup.venue;
        feed = setup.feed;
    }

    /** Not started. */
    final Server newServer() throws IOException {
        RouterConfig config = RouterConfig.load(setup.write(folder.resolve("config")), environment);
        store = new FaultyStore(realStore(config));
        Server created = new Server(config, MarketClock.of(clock::get, 1), store.asStore());
        Recorder.attach(created, config);
        created.addListener(new Server.Listener() {
            @Override
            public void durable(List<Fact> more) {
                facts.addAll(more);
            }
        });
        return created;
    }

    JournalStore realStore(RouterConfig config) {
        return new FileJournalStore(folder.resolve("state"), config.router().durability());
    }

    final void start() throws IOException {
        server = newServer();
        server.start();
        awaitReady();
    }

    final void startAndLogOn() throws IOException {
        start();
        logOn(oms, "OMS", "");
    }

    final void awaitReady() {
        // Readiness is as of the last step, so it is read after a fresh one.
        await(
                "readiness",
                () -> server.query(Engine::nextWakeNanos)
                                .thenCompose(first -> server.query(Engine::nextWakeNanos))
                                .handle((wake, notActive) -> notActive == null)
                                .join()
                        && server.readiness().ready());
        feed.sync();
    }

    final Oms client(String compId) {
        clients.add(new Oms(compId));
        return clients.get(clients.size() - 1);
    }

    final void logOn(Oms client, String name, String extraFields) {
        await(name + " to be logged out", () -> !session(name).loggedOn());
        assertThat(client.logOn(SocketFactory.getDefault(), session(name).port(), extraFields))
                .as("logged on")
                .isTrue();
    }

    /** As it is now, not as of the last tick. */
    final SessionStatus session(String name) {
        step();
        step();
        return server.sessions().stream()
                .filter(session -> session.name().equals(name))
                .findAny()
                .orElseThrow();
    }

    final void step() {
        server.query(Engine::nextWakeNanos).join();
    }

    /** Returns when nothing more will happen until the clock or the market moves. */
    final void settle() {
        clients.forEach(Oms::sync);
        feed.sync();
        long before;
        do {
            before = venue.sentCount();
            step();
            venue.sync();
        } while (venue.sentCount() != before);
        clients.forEach(Oms::sync);
    }

    /** Moves market time a second at a time, with the books unchanged. */
    final void pass(int seconds) {
        settle();
        for (int i = 0; i < seconds; i++) {
            clock.addAndGet(Nanos.SECOND);
            feed.refresh();
            settle();
        }
    }

    /** Order A sells behind a heavy bid, so that it rests a child and crosses for nothing. */
    final Venue.Order restChild() {
        feed.book("ES", "5000x900,4999.75x900", "5000.25x40,5000.5x900");
        feed.sync();
        oms.order("A", "55=ES|54=2|38=4");
        settle();
        assertThat(venue.working()).isNotEmpty();
        return venue.working().get(0);
    }

    final List<String> alerts() {
        step();
        return facts.stream()
                .flatMap(fact -> fact instanceof Fact.AlertRaised raised
                        ? Stream.of(raised.alert() + ": " + raised.text())
                        : Stream.empty())
                .toList();
    }

    /** Null if the book is trusted. */
    final String bookFault() {
        return server.query(engine -> engine.markets().get(0).fault()).join();
    }
}
