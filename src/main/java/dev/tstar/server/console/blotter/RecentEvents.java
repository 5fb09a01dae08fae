package dev.tstar.server.console.blotter;

import com.google.common.base.Ascii;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Lists;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.AuditEvent;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The latest events other than alerts, which the ledger keeps. */
final class RecentEvents {
    static final int MAX_EVENTS = 1_000;
    private static final int MAX_TEXT_CHARS = 500;

    private final Queue<Event> activity = EvictingQueue.create(MAX_EVENTS);
    private long sequence;

    /** {@code parent} is the one that the fact is about, as it was before. */
    void note(Fact fact, @Nullable Parent parent) {
        if (fact instanceof Fact.AlertRaised) {
            return;
        }
        AuditEvent.of(sequence + 1, fact, parent)
                .ifPresent(audit -> activity.add(new Event(
                        ++sequence,
                        Nanos.toInstant(audit.timeNanos()),
                        audit.kind(),
                        audit.by(),
                        parent == null ? null : parent.id(),
                        Ascii.truncate(audit.order(), MAX_TEXT_CHARS, "..."),
                        Ascii.truncate(audit.detail(), MAX_TEXT_CHARS, "..."))));
    }

    /** Null unless the fact is about one parent. */
    static @Nullable String parentIdOf(Fact fact) {
        if (fact instanceof Fact.OfParent ofParent) {
            return ofParent.parentId();
        }
        return fact instanceof Fact.OperatorActed acted ? acted.parentId() : null;
    }

    /** Newest first. */
    List<Event> activity() {
        return Lists.reverse(List.copyOf(activity));
    }
}
