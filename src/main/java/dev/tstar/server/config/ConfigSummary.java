package dev.tstar.server.config;

import com.google.common.net.HostAndPort;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.risk.GroupLimits;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.fix.config.Access;
import dev.tstar.fix.config.ClOrdIdScope;
import dev.tstar.fix.config.FeedOptions;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.text.TextTable;
import java.net.InetAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a configuration was understood to mean, defaults included and secrets left out. */
public final class ConfigSummary {
    private ConfigSummary() {}

    public static String of(RouterConfig config) {
        return Stream.of(
                        router(config.router()),
                        sessions(config.sessions()),
                        instruments(config.instruments()),
                        ContractSummary.of(config.instruments()).orElse(null),
                        limits(config.limits()),
                        groups(config.limits().groups()).orElse(null))
                .filter(Objects::nonNull)
                .map(TextTable::toString)
                .collect(Collectors.joining("\n"));
    }

    private static TextTable router(RouterSettings router) {
        HttpSettings http = router.http();
        return new TextTable("router", "")
                .row(
                        "console",
                        http.isOn() ? http.url(http.address(), http.port()).toString() : "off")
                .row(
                        "operators",
                        http.tokens().isEmpty()
                                ? "one, with a token kept in the state folder"
                                : http.tokens().keySet().stream()
                                        .map(name ->
                                                name + " (" + http.roleOf(name).label() + ")")
                                        .collect(Collectors.joining(", ")))
                .row(
                        "journal",
                        router.database() == null ? "embedded" : router.database() + ", router " + router.name())
                .row("durability", lower(router.durability()))
                .row("live parents", "at most " + router.maxLiveParents())
                .row(
                        "listed spreads",
                        router.spreadsCountInLegs() ? "count in their legs' limits" : "have only their own limits")
                .row("tuning", router.tuning().equals(Tuning.DEFAULT) ? "the defaults" : "changed from the defaults")
                .row(
                        "logs",
                        lower(router.logFormat()) + ", in "
                                + Objects.toString(router.logDirectory(), "the state folder"))
                .row(
                        "alerts",
                        router.alertWebhook() == null
                                ? "no webhook"
                                : "posted to "
                                        + URI.create(router.alertWebhook().reveal())
                                                .getHost())
                .row("tape", Objects.toString(router.recordTape(), "not recorded"));
    }

    private static TextTable sessions(List<SessionConfig> sessions) {
        TextTable table = new TextTable("session", "role", "address", "hours", "access", "options");
        for (SessionConfig session : sessions) {
            String address = (session.role().isAcceptor() ? "listens on " : "connects to ")
                    + HostAndPort.fromParts(session.host(), session.port());
            table.row(
                    session.name(),
                    session.role().label()
                            + (session.version() == FixVersion.FIX_44
                                    ? ""
                                    : " in " + session.version().label()),
                    address,
                    hours(session.quickfix()),
                    access(session.access()),
                    options(session));
        }
        return table;
    }

    private static String hours(Map<String, String> quickfix) {
        if ("Y".equals(quickfix.get("NonStopSession"))) {
            return "non-stop";
        }
        return Stream.of(
                        quickfix.get("Weekdays"),
                        quickfix.get("StartDay"),
                        quickfix.get("StartTime"),
                        "to",
                        quickfix.get("EndDay"),
                        quickfix.get("EndTime"),
                        quickfix.get("TimeZone"))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }

    private static String access(Access access) {
        List<String> guards = new ArrayList<>();
        if (access.tls()) {
            guards.add(access.clientCertificates() ? "mutual TLS" : "TLS");
        }
        if (access.username() != null) {
            guards.add("user " + access.username());
        }
        if (access.password() != null) {
            guards.add("password");
        }
        access.allowedAddresses().stream()
                .map(InetAddress::getHostAddress)
                .forEach(address -> guards.add("from " + address));
        return guards.isEmpty() ? "open" : String.join(", ", guards);
    }

    private static String options(SessionConfig session) {
        SessionConfig.Client client = session.client();
        FeedOptions feed = session.feed();
        String tags = (client.algoReportTags() ? "" : ", no 7101-7104")
                + (client.legFills() ? ", leg fills" : "")
                + (client.clOrdIdScope() == ClOrdIdScope.DAY ? ", ClOrdIDs unique by day" : "");
        return switch (session.role()) {
            case OMS -> (client.cancelOnDisconnect() ? "cancels on disconnect" : "orders outlive a disconnect") + tags;
            case DROP_COPY -> "copies " + orAll(client.copied(), "every client") + tags;
            case VENUE -> session.childTags().isEmpty() ? "" : "adds " + session.childTags();
            case MARKET_DATA ->
                "by " + lower(feed.keying()) + ", " + (feed.depth() == 0 ? "full depth" : "depth " + feed.depth())
                        + ", " + orAll(feed.symbols(), "all instruments");
        };
    }

    private static TextTable instruments(List<Instrument> instruments) {
        TextTable table = new TextTable(
                "symbol", "tick", "multiplier", "lot", "volatility", "hours", "venue", "type", "calendar");
        instruments.forEach(each -> table.row(
                each.symbol(),
                each.tickSize(),
                each.multiplier().stripTrailingZeros(),
                each.lotSize(),
                each.volatility(),
                each.hoursPerDay(),
                each.venue(),
                kind(each.kind()),
                each.calendar().name()));
        return table;
    }

    private static String kind(Instrument.Kind kind) {
        if (kind instanceof Instrument.Spread spread) {
            return "spread, " + spread.leg1() + " less " + spread.leg2()
                    + (spread.correlation() == null ? "" : ", correlation " + spread.correlation());
        }
        if (kind instanceof Instrument.Option option) {
            return (option.call() ? "call on " : "put on ") + option.underlying() + " at "
                    + option.strike().stripTrailingZeros().toPlainString() + ", expires "
                    + Nanos.toInstant(option.expiryNanos());
        }
        return "future";
    }

    private static TextTable limits(LimitTable limits) {
        TextTable table = new TextTable(
                "limits for",
                "order qty",
                "order value",
                "position",
                "child qty",
                "collar",
                "messages/s",
                "orders/s",
                "filled/min",
                "price through",
                "accounts");
        limits.rows()
                .forEach((scope, row) -> table.row(
                        scope.describe(),
                        row.maxOrderQty(),
                        row.maxOrderValue().stripTrailingZeros(),
                        row.maxPosition(),
                        row.maxChildQty(),
                        row.collarTicks(),
                        row.maxMessagesPerSecond(),
                        row.maxOrdersPerSecond(),
                        row.maxFilledPerMinute(),
                        row.maxPriceThroughPercent() == null ? "any" : row.maxPriceThroughPercent() + "%",
                        orAll(row.accounts(), "any")));
        return table;
    }

    private static Optional<TextTable> groups(List<GroupLimits> groups) {
        TextTable table = new TextTable("also for", "order qty", "order value", "position", "child qty");
        groups.forEach(group -> table.row(
                group.describe(),
                orNone(group.maxOrderQty()),
                group.maxOrderValue(),
                orNone(group.maxPosition()),
                orNone(group.maxChildQty())));
        return groups.isEmpty() ? Optional.empty() : Optional.of(table);
    }

    private static @Nullable Long orNone(long limit) {
        return limit == GroupLimits.NO_LIMIT ? null : limit;
    }

    private static String orAll(Set<String> names, String all) {
        return names.isEmpty() ? all : String.join(", ", names);
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
