package dev.tstar.server.metrics;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.server.Readiness;
import dev.tstar.server.Server;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** How things stand at a scrape. What only an active server knows is left out by the others, rather than zero. */
final class Gauges {
    private final Server server;
    private final MeterRegistry registry;
    private final Map<String, MultiGauge> families = new HashMap<>();

    /** All that a scrape needs of the engine, taken at once. */
    private record Glance(
            int liveParents,
            int killSwitches,
            long unacknowledgedAlerts,
            double mostLegging,
            List<MarketView> markets) {
        static List<Glance> of(Engine engine) {
            Ledger ledger = engine.ledger();
            return List.of(new Glance(
                    ledger.liveParentCount(),
                    ledger.killSwitches().size(),
                    ledger.alerts().unacknowledgedCount(),
                    ledger.baskets().all().stream()
                            .filter(Basket::isLive)
                            .mapToDouble(Basket::legging)
                            .max()
                            .orElse(0),
                    engine.markets()));
        }
    }

    Gauges(Server server, MeterRegistry registry) {
        this.server = server;
        this.registry = registry;
        queue("journal", server::journalQueueDepth);
        queue("listeners", server::listenerQueueDepth);
    }

    void refresh() {
        Readiness readiness = server.readiness();
        set(
                "ready",
                "1 if active, with every venue and feed logged on",
                List.of(readiness),
                now -> Tags.empty(),
                now -> bit(now.ready()));
        set(
                "role",
                "1 for the server's role",
                List.of(Readiness.Role.values()),
                role -> Tags.of("role", Wording.of(role)),
                role -> bit(role == readiness.role()));

        List<SessionStatus> sessions = server.sessions();
        set("session.logged.on", "1 if logged on", sessions, Gauges::tags, session -> bit(session.loggedOn()));
        set("session.owed.reports", "Reports waiting for a logon", sessions, Gauges::tags, SessionStatus::owedReports);

        List<Glance> glance = server.query(Glance::of)
                .orTimeout(1, TimeUnit.SECONDS)
                .exceptionally(inactive -> List.of())
                .join();
        set("orders.live", "Live parents", glance, now -> Tags.empty(), Glance::liveParents);
        set(
                "basket.legging",
                "How far apart the legs are, in the live basket where that is most",
                glance,
                now -> Tags.empty(),
                Glance::mostLegging);
        set("kill.switches", "Kill switches that are on", glance, now -> Tags.empty(), Glance::killSwitches);
        set(
                "alerts.unacknowledged",
                "Alerts that nobody has acknowledged",
                glance,
                now -> Tags.empty(),
                Glance::unacknowledgedAlerts);
        List<MarketView> markets =
                glance.stream().flatMap(now -> now.markets().stream()).toList();
        set(
                "book.trusted",
                "1 if the book may be traded on",
                markets,
                Gauges::tags,
                market -> bit(market.fault() == null));
        set("feed.age.seconds", "Since the feed last spoke of the instrument", markets, Gauges::tags, this::ageSeconds);
    }

    private void queue(String name, Supplier<Number> depth) {
        Gauge.builder("queue.depth", depth)
                .description("Items waiting")
                .tag("queue", name)
                .register(registry);
    }

    private <T> void set(String name, String help, List<T> items, Function<T, Tags> tags, Function<T, Number> value) {
        families.computeIfAbsent(
                        name,
                        absent -> MultiGauge.builder(name).description(help).register(registry))
                .register(
                        items.stream()
                                .map(item -> MultiGauge.Row.of(tags.apply(item), value.apply(item)))
                                .toList(),
                        true);
    }

    private double ageSeconds(MarketView market) {
        return market.lastHeardNanos() == 0
                ? Double.POSITIVE_INFINITY
                : Nanos.toSeconds(server.nowNanos() - market.lastHeardNanos());
    }

    private static Tags tags(SessionStatus session) {
        return Tags.of("session", session.name(), "role", session.role().label());
    }

    private static Tags tags(MarketView market) {
        return Tags.of("symbol", market.symbol());
    }

    private static int bit(boolean value) {
        return value ? 1 : 0;
    }
}
