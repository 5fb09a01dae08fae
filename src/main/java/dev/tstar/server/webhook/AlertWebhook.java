package dev.tstar.server.webhook;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.fix.config.secret.Secret;
import dev.tstar.server.Readiness;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterSettings;
import dev.tstar.text.Words;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts each alert once it is in the journal, and a notice when a fault stops trading, which cannot be journaled. */
public final class AlertWebhook implements Server.Listener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertWebhook.class);

    /** Slack reads these as markup, and an alert may quote a peer. */
    private static final Escaper CHAT = Escapers.builder()
            .addEscape('&', "&amp;")
            .addEscape('<', "&lt;")
            .addEscape('>', "&gt;")
            .build();

    private final String router;
    private final Deliveries deliveries;
    private final Supplier<Readiness> readiness;
    private final Map<String, Fact.ParentAccepted> orders = new HashMap<>();
    private long missed;

    AlertWebhook(String router, Deliveries deliveries, Supplier<Readiness> readiness) {
        this.router = router;
        this.deliveries = deliveries;
        this.readiness = readiness;
    }

    /** Null if no webhook is configured. */
    public static @Nullable AlertWebhook of(RouterSettings settings, Supplier<Readiness> readiness) {
        Secret url = settings.alertWebhook();
        return url == null
                ? null
                : new AlertWebhook(
                        settings.name(), new Deliveries(URI.create(url.reveal()), Duration.ofSeconds(1)), readiness);
    }

    @Override
    public void activated(Ledger.State state) {
        orders.clear();
        state.parents().forEach(parent -> orders.put(parent.accepted().parentId(), parent.accepted()));
    }

    @Override
    public void durable(List<Fact> facts) {
        for (Fact fact : facts) {
            if (fact instanceof Fact.ParentAccepted accepted) {
                orders.put(accepted.parentId(), accepted);
            } else if (fact instanceof Fact.ParentRetired retired) {
                orders.remove(retired.parentId());
            } else if (fact instanceof Fact.AlertRaised raised) {
                send(describe(raised));
            }
        }
    }

    @Override
    public void deactivated() {
        Readiness now = readiness.get();
        if (now.role() == Readiness.Role.FAILED) {
            send(message("TRADING_STOPPED", "", String.join("; ", now.reasons())));
        }
    }

    @Override
    public void close() {
        deliveries.close();
    }

    private ObjectNode describe(Fact.AlertRaised raised) {
        Fact.ParentAccepted order = orders.get(raised.parentId());
        String about = order == null ? "" : " on " + order.clOrdId() + " of " + order.client();
        ObjectNode json = message(raised.alert().name(), about, raised.text())
                .put("id", raised.id())
                .put("time", Nanos.toInstant(raised.timeNanos()).toString())
                .put("orderId", raised.parentId());
        return order == null
                ? json
                : json.put("clOrdId", order.clOrdId())
                        .put("client", order.client())
                        .put("symbol", order.contract().symbol());
    }

    private ObjectNode message(String alert, String about, String detail) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("text", CHAT.escape(Words.oneLine("tstar " + router + ": " + alert + about + ": " + detail)))
                .put("router", router)
                .put("alert", alert)
                .put("detail", detail);
    }

    private void send(ObjectNode json) {
        if (deliveries.offer(json.put("missed", missed).toString())) {
            missed = 0;
        } else if (missed++ == 0) {
            LOG.warn("{} alerts are waiting for the webhook, so newer ones are not sent to it", Deliveries.MAX_WAITING);
        }
    }
}
