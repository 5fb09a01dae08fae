package dev.tstar.server.log;

import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.AuditEvent;
import dev.tstar.server.Server;
import dev.tstar.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** One line for each business event, written once it is durable. */
public final class EventLog implements Server.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);

    private final Map<String, LoggedParent> parents = new HashMap<>();

    @Override
    public void activated(Ledger.State state) {
        parents.clear();
        for (Parent.State parent : state.parents()) {
            long filledQty = parent.retired().filledQty()
                    + parent.children().stream()
                            .flatMap(child -> child.fills().stream())
                            .mapToLong(Fill::qty)
                            .sum();
            parents.put(
                    parent.accepted().parentId(),
                    new LoggedParent(parent.accepted(), parent.terms().qty(), filledQty));
        }
        for (Basket.State basket : state.baskets()) {
            basket.spreadFills()
                    .forEach(fill -> ofParent(
                            new Fact.SpreadFillBooked(0, basket.opened().basketId(), fill, null)));
        }
    }

    @Override
    public void durable(List<Fact> facts) {
        for (Fact fact : facts) {
            String line = describe(fact);
            if (line != null) {
                MDC.put("event", fact.getClass().getSimpleName());
                if (fact instanceof Fact.OfParent of) {
                    MDC.put("parent", of.parentId());
                }
                if (fact instanceof Fact.AlertRaised || fact instanceof Fact.KillSwitchThrown) {
                    LOG.warn("{}", line);
                } else {
                    LOG.info("{}", line);
                }
                MDC.clear();
            }
        }
    }

    /** Null for bookkeeping. */
    @Nullable
    String describe(Fact fact) {
        String line = fact instanceof Fact.OfParent of ? ofParent(of) : ofServer(fact);
        return line == null ? null : Words.oneLine(line);
    }

    private @Nullable String ofParent(Fact.OfParent fact) {
        if (fact instanceof Fact.ParentAccepted order) {
            parents.put(order.parentId(), new LoggedParent(order, order.terms().qty(), 0));
        } else if (fact instanceof Fact.ParentRetired) {
            parents.remove(fact.parentId());
        }
        LoggedParent parent = parents.get(fact.parentId());
        if (parent == null) {
            return null;
        }
        String news = parent.apply(fact);
        return news == null
                ? null
                : fact.parentId() + " (" + parent.order().client() + " "
                        + parent.order().clOrdId() + ") " + news;
    }

    private static @Nullable String ofServer(Fact fact) {
        if (fact instanceof Fact.RequestDenied denied) {
            return "(" + denied.client() + " " + denied.clOrdId() + ") " + denied.request() + " denied: "
                    + denied.denial().describe();
        } else if (fact instanceof Fact.BasketOpened opened) {
            return "Basket %s (%s %s) opened, for %d legs"
                    .formatted(opened.basketId(), opened.client(), opened.name(), opened.size());
        } else if (fact instanceof Fact.BasketCompleted completed) {
            return "Basket " + completed.basketId() + " has all its legs";
        } else if (fact instanceof Fact.BasketDenied denied) {
            return "(" + denied.client() + " " + denied.name() + ") basket denied: "
                    + denied.denial().describe();
        } else if (fact instanceof Fact.AlertRaised alert) {
            return "ALERT " + alert.alert() + on(alert.parentId()) + ": " + alert.text();
        } else if (fact instanceof Fact.OperatorActed acted) {
            return "Operator " + acted.by() + on(acted.parentId()) + ": " + acted.action();
        }
        return AuditEvent.of(0, fact, null)
                .filter(event -> !event.by().isEmpty())
                .map(event -> "Operator " + event.by() + ": " + event.kind() + ", " + event.detail())
                .orElse(null);
    }

    private static String on(@Nullable String parentId) {
        return parentId == null ? "" : " on " + parentId;
    }
}
