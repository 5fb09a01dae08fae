package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.Jvm;
import dev.tstar.peer.Counterparties;
import dev.tstar.peer.Fix;
import dev.tstar.peer.Oms;
import dev.tstar.peer.Peer;
import dev.tstar.peer.Venue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/**
 * An OMS with orders working and a venue that goes on filling, whatever becomes of the servers between them. Each parent
 * has an Account(1) of its own, which its children carry, so the two sides can be compared without asking tstar.
 */
final class TradingDay implements AutoCloseable {
    /** A parent that trades all the time, so that a child is never far away. */
    private static final String STEADY = "steady";

    final Counterparties setup = new Counterparties(ServerSocketFactory.getDefault());
    final Venue venue = setup.venue;
    final Oms oms = new Oms("OMS");

    private final Path folder;
    private final Path configDir;
    private final List<ServerProcess> servers = new CopyOnWriteArrayList<>();
    private final Map<String, Long> orderedQty = new LinkedHashMap<>();
    private final List<Fix> restingFills = new ArrayList<>();
    private final ScheduledExecutorService market = Executors.newSingleThreadScheduledExecutor();
    private final Random random = new Random(1);
    private ServerProcess leader;

    TradingDay(Path folder, String... routerSettings) throws IOException {
        this.folder = folder;
        setup.set("ROUTER", "Durability=${DURABILITY}", "HttpPort=${HTTP_PORT}");
        setup.set("ROUTER", routerSettings);
        setup.set("OMS", "SocketAcceptPort=${OMS_PORT}");
        setup.setInstruments("symbol,tick_size\nES,0.25\nNQ,0.25\n");
        // Behind so heavy a bid, a seller rests.
        setup.feed.book("NQ", "5000x900,4999.75x900", "5000.25x40,5000.5x900");
        configDir = setup.write(folder.resolve("config"));
        Files.writeString(
                configDir.resolve("limits.csv"),
                "client,symbol,max_order_qty,max_order_value,max_position,max_messages_per_second\n"
                        + "*,*,1000000,1000000000000,10000000,1000\n");
        market.scheduleWithFixedDelay(setup.feed::refresh, 0, 50, TimeUnit.MILLISECONDS);
        market.scheduleWithFixedDelay(this::fillOneRestingLot, 0, 100, TimeUnit.MILLISECONDS);
    }

    ServerProcess start(String stateName, Map<String, String> environment) throws IOException {
        return startFrom(Jvm.CLASS_PATH, stateName, environment);
    }

    ServerProcess startFrom(String classPath, String stateName, Map<String, String> environment) throws IOException {
        ServerProcess server = new ServerProcess(classPath, configDir, folder.resolve(stateName), environment);
        servers.add(server);
        return server;
    }

    /** Starts trading, and returns the server that does it. */
    ServerProcess open() {
        awaitLeader();
        order(STEADY, 144_000, "55=ES|847=1008|9030=120|7005=N");
        sendOrders();
        return awaitTrading();
    }

    /** Two parents that cross and one that rests, each good for a second or two. */
    void sendOrders() {
        int number = orderedQty.size();
        order("fast-" + number, 25, "55=ES|847=1000|9030=240|7004=2500|7005=N");
        order("slow-" + number, 10, "55=ES|847=1000|9030=240|7004=1000|7005=N");
        order("resting-" + number, 4, "55=NQ|847=1000|9030=240|7004=750");
    }

    /** Until the OMS is logged on and the venue has had a new child that crosses. Returns the server that sent it. */
    ServerProcess awaitTrading() {
        awaitLeader();
        long before = crossedQty();
        await("a child", () -> keepLoggedOn() && crossedQty() > before);
        return leader;
    }

    /**
     * Kills it at a random instant. The venue or the OMS may lose what it sent last, as when a whole machine fails;
     * otherwise the kernel would deliver everything. Returns when the signal was sent, by {@link System#nanoTime}.
     */
    long killSoon(ServerProcess server) {
        pause(random.nextBoolean() ? 20 : 800);
        List<Peer> deaf =
                Stream.<Peer>of(venue, oms).filter(peer -> random.nextBoolean()).toList();
        deaf.forEach(peer -> peer.setReading(false));
        pause(deaf.isEmpty() ? 1 : 200);
        long killedNanos = System.nanoTime();
        server.kill();
        deaf.forEach(Peer::drop);
        return killedNanos;
    }

    /** Lets every parent but the steady one fill, and cancels that. */
    void finish() {
        awaitLeader();
        oms.send("35=F|11=enough|41=" + STEADY + "|55=ES|54=2|60=20260105-15:00:00");
        await(
                "every parent to finish",
                () -> keepLoggedOn() && oms.all("35=8|151=0").size() >= orderedQty.size());
        oms.sync();
    }

    void assertThatTheOmsAndTheVenueAgree() {
        Map<String, List<Fix>> reported = byAccount(oms.all("35=8|150=F"));
        Map<String, List<Fix>> traded = byAccount(venueFills());
        assertThat(reported.keySet()).isEqualTo(traded.keySet()).isEqualTo(orderedQty.keySet());
        orderedQty.forEach((parent, qty) -> {
            assertThat(trades(reported.get(parent))).as(parent).isEqualTo(trades(traded.get(parent)));
            long cumQty = 0;
            for (Fix fill : reported.get(parent)) {
                cumQty += fill.number(32);
                assertThat(fill.number(14)).as("CumQty in %s", fill).isEqualTo(cumQty);
            }
            assertThat(parent.equals(STEADY) || cumQty == qty)
                    .as("%s filled %d of %d", parent, cumQty, qty)
                    .isTrue();
        });
        assertThat(oms.all("35=8").stream().map(report -> report.get(17))).doesNotHaveDuplicates();
        assertThat(oms.all("35=8|150=0").stream().map(ack -> ack.get(11)))
                .containsExactlyElementsOf(orderedQty.keySet());
        assertThat(venue.all("35=D").stream().map(child -> child.get(11))).doesNotHaveDuplicates();
        assertThat(venue.all("35=D|43=Y")).isEmpty();
        assertThat(venue.working()).isEmpty();
        assertThat(restingFills).as("fills of resting children").isNotEmpty();
    }

    /** A failure shows what the servers said. */
    void await(String what, Callable<Boolean> condition) {
        try {
            Awaitility.await(what)
                    .pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(5))
                    .atMost(Duration.ofSeconds(90))
                    .until(condition);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(e.getMessage()
                    + servers.stream()
                            .skip(Math.max(0, servers.size() - 3))
                            .map(ServerProcess::log)
                            .map(log -> "\n-----\n" + log.substring(Math.max(0, log.length() - 3_000)))
                            .collect(Collectors.joining()));
        }
    }

    @Override
    public void close() {
        market.shutdownNow();
        servers.forEach(ServerProcess::close);
        oms.close();
        setup.close();
    }

    private void pause(int maxMillis) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(random.nextInt(maxMillis)));
    }

    private void awaitLeader() {
        await("a server to take the OMS's Logon", this::keepLoggedOn);
    }

    /** As an OMS does that was given every server's address. It gives up on a frozen one at once. */
    private boolean keepLoggedOn() {
        if (oms.isLoggedOn() && leader.isRunning()) {
            return true;
        }
        for (ServerProcess server : servers) {
            if (server.isRunning() && logOn(server)) {
                leader = server;
                return true;
            }
        }
        return false;
    }

    private boolean logOn(ServerProcess server) {
        try {
            return oms.logOn(SocketFactory.getDefault(), server.omsPort, "");
        } catch (UncheckedIOException portClosed) {
            return false;
        }
    }

    private void order(String clOrdId, long qty, String terms) {
        orderedQty.put(clOrdId, qty);
        oms.send("35=D|11=" + clOrdId + "|1=" + clOrdId + "|60=20260105-15:00:00|40=1|54=2|38=" + qty + "|" + terms);
    }

    private void fillOneRestingLot() {
        synchronized (venue) {
            venue.working().stream().findFirst().ifPresent(order -> {
                restingFills.add(fillOf(order.request(), 1));
                venue.fill(order, 1);
            });
        }
    }

    private long crossedQty() {
        synchronized (venue) {
            return venue.filledQty() - restingFills.size();
        }
    }

    private List<Fix> venueFills() {
        synchronized (venue) {
            return Stream.concat(
                            venue.all("35=D|59=3").stream().map(child -> fillOf(child, child.number(38))),
                            restingFills.stream())
                    .toList();
        }
    }

    private static Fix fillOf(Fix child, long qty) {
        return new Fix("1=" + child.get(1) + "|32=" + qty + "|31=" + child.get(44));
    }

    private static Map<String, List<Fix>> byAccount(List<Fix> fills) {
        return fills.stream().collect(Collectors.groupingBy(fill -> fill.get(1)));
    }

    private static List<String> trades(List<Fix> fills) {
        return fills.stream()
                .map(fill -> fill.get(32) + " at " + Double.valueOf(fill.get(31)))
                .sorted()
                .toList();
    }
}
