package dev.tstar.server.metrics;

import com.google.common.collect.Maps;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Purpose;
import dev.tstar.server.Server;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Counts durable facts. Every series exists from the start, so that its first increase shows in a rate. */
final class FactCounters implements Server.Listener {
    private final Counter accepted;
    private final Counter baskets;
    private final Counter basketsDenied;
    private final Counter filledQty;
    private final Counter corrections;
    private final Counter venueRejects;
    private final Map<Outcome, Counter> finished;
    private final Map<Denial.Code, Counter> denied;
    private final Map<Purpose, Counter> children;
    private final Map<Liquidity, Counter> fills;
    private final Map<Alert, Counter> alerts;

    FactCounters(MeterRegistry registry) {
        accepted = one(registry, "orders.accepted", "Parents accepted");
        baskets = one(registry, "baskets.accepted", "Baskets and legged spreads accepted");
        basketsDenied = one(registry, "baskets.denied", "Baskets denied");
        filledQty = one(registry, "filled.contracts", "Contracts filled, before busts and corrections");
        corrections = one(registry, "fill.corrections", "Fills busted or corrected");
        venueRejects = one(registry, "venue.rejects", "Children that a venue rejected");
        finished = each(registry, "orders.finished", "Parents finished", "outcome", Outcome.class);
        denied = each(
                registry, "order.rejects", "Orders, amendments and cancels that we denied", "code", Denial.Code.class);
        children = each(registry, "children.sent", "Children sent", "purpose", Purpose.class);
        fills = each(registry, "fills", "Fills booked", "liquidity", Liquidity.class);
        alerts = each(registry, "alerts", "Alerts raised", "alert", Alert.class);
    }

    @Override
    public void durable(List<Fact> facts) {
        facts.forEach(this::count);
    }

    private void count(Fact fact) {
        if (fact instanceof Fact.ParentAccepted) {
            accepted.increment();
        } else if (fact instanceof Fact.BasketCompleted) {
            baskets.increment();
        } else if (fact instanceof Fact.BasketDenied) {
            basketsDenied.increment();
        } else if (fact instanceof Fact.ParentFinished end) {
            increment(finished, end.outcome());
        } else if (fact instanceof Fact.RequestDenied request) {
            increment(denied, request.denial().code());
        } else if (fact instanceof Fact.ChildSent sent) {
            increment(children, sent.purpose());
        } else if (fact instanceof Fact.ChildClosed closed && closed.outcome() == Outcome.REJECTED) {
            venueRejects.increment();
        } else if (fact instanceof Fact.FillBooked booked) {
            increment(fills, booked.liquidity());
            filledQty.increment((double) booked.fill().qty());
        } else if (fact instanceof Fact.FillCorrected) {
            corrections.increment();
        } else if (fact instanceof Fact.AlertRaised raised) {
            increment(alerts, raised.alert());
        }
    }

    private static <E> void increment(Map<E, Counter> counters, E value) {
        Objects.requireNonNull(counters.get(value)).increment();
    }

    private static Counter one(MeterRegistry registry, String name, String help, String... tags) {
        return Counter.builder(name).description(help).tags(tags).register(registry);
    }

    private static <E extends Enum<E>> Map<E, Counter> each(
            MeterRegistry registry, String name, String help, String label, Class<E> values) {
        return Maps.toMap(
                EnumSet.allOf(values),
                value -> one(registry, name, help, label, value.name().toLowerCase(Locale.ROOT)));
    }
}
