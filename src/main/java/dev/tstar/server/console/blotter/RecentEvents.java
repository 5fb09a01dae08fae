package dev.tstar.server.console.blotter;

import com.google.common.base.Ascii;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Lists;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.AuditEvent;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest events. Alerts are kept apart, so that a flood of denials cannot wash them away. */
final class RecentEvents {
    static final int MAX_EVENTS = 1_000;
    private static final int MAX_TEXT_CHARS = 500;

    private final Queue<Event> alerts = EvictingQueue.create(MAX_EVENTS);
    private final Queue<Event> activity = EvictingQueue.create(MAX_EVENTS);
    private long sequence;
    private long alertCount;

    /** {@code parent} is the one that the fact is about, as it was before. */
    void note(Fact fact, @Nullable Parent parent) {
        AuditEvent.of(sequence + 1, fact, parent).ifPresent(audit -> {
            Event event = new Event(
                    ++sequence,
                    Nanos.toInstant(audit.timeNanos()),
                    audit.kind(),
                    audit.by(),
                    parent == null ? null : parent.id(),
                    Ascii.truncate(audit.order(), MAX_TEXT_CHARS, "..."),
                    Ascii.truncate(audit.detail(), MAX_TEXT_CHARS, "..."));
            if (fact instanceof Fact.AlertRaised) {
                alerts.add(event);
                alertCount++;
            } else {
                activity.add(event);
            }
        });
    }

    long alertCount() {
        return alertCount;
    }

    /** Newest first, as are the others. */
    List<Event> alerts() {
        return Lists.reverse(List.copyOf(alerts));
    }

    List<Event> activity() {
        return Lists.reverse(List.copyOf(activity));
    }

    List<Event> about(String parentId) {
        return Stream.concat(alerts.stream(), activity.stream())
                .filter(event -> parentId.equals(event.orderId()))
                .sorted(Comparator.comparingLong(Event::sequence).reversed())
                .toList();
    }
}
