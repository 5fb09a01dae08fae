package dev.tstar.research.backtest;

import dev.tstar.core.market.MarketEvent;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stream of events that overlapping windows share. Each holds the link before its first event, so events are
 * collected as soon as no window needs them.
 */
final class Chain {
    private Link last = new Link(new MarketEvent(Long.MIN_VALUE, "", List.of()));

    static final class Link {
        private final MarketEvent event;
        private @Nullable Link next;

        private Link(MarketEvent event) {
            this.event = event;
        }
    }

    /** The events after one link, up to and including another. Safe to read while the chain grows. */
    record Stretch(Link before, Link last) implements Iterable<MarketEvent> {
        @Override
        public Iterator<MarketEvent> iterator() {
            return new Iterator<>() {
                private Link at = before;

                @Override
                public boolean hasNext() {
                    return !at.equals(last);
                }

                @Override
                public MarketEvent next() {
                    at = Objects.requireNonNull(at.next);
                    return at.event;
                }
            };
        }
    }

    Link last() {
        return last;
    }

    void add(MarketEvent event) {
        last.next = new Link(event);
        last = last.next;
    }
}
