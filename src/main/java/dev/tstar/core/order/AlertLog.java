package dev.tstar.core.order;

import com.google.common.base.Ascii;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The latest alerts, and who acknowledged each. Every kind has its own room, so a flood of one washes no other away. */
public final class AlertLog {
    static final int MAX_OF_A_KIND = 1_000;
    private static final int MAX_TEXT_CHARS = 500;

    private final NavigableMap<Long, Item> items = new TreeMap<>();
    private final Map<Alert, Deque<Long>> idsByKind = new EnumMap<>(Alert.class);

    /** Who saw to an alert, and when. */
    public record Acknowledgement(long timeNanos, String by) {}

    /** An alert, with its text cut short if it is long. */
    public record Item(Fact.AlertRaised raised, @Nullable Acknowledgement acknowledgement) {}

    AlertLog(List<Item> kept) {
        kept.forEach(this::add);
    }

    /** 0 if there has been no alert. */
    public long lastId() {
        return items.isEmpty() ? 0 : items.lastKey();
    }

    /** The fact that raises the next alert. */
    public Fact.AlertRaised next(long timeNanos, Alert alert, @Nullable String parentId, String text) {
        return new Fact.AlertRaised(timeNanos, alert, parentId, text, lastId() + 1);
    }

    public Collection<Item> newestFirst() {
        return Collections.unmodifiableCollection(items.descendingMap().values());
    }

    public long unacknowledgedCount() {
        return items.values().stream()
                .filter(item -> item.acknowledgement() == null)
                .count();
    }

    List<Item> state() {
        return List.copyOf(items.values());
    }

    /** An alert from journal format 1 has no id, and is left out: nobody could acknowledge it at the time. */
    void apply(Fact.AlertRaised raised) {
        if (raised.id() > 0) {
            String text = Ascii.truncate(raised.text(), MAX_TEXT_CHARS, "...");
            add(new Item(
                    new Fact.AlertRaised(raised.timeNanos(), raised.alert(), raised.parentId(), text, raised.id()),
                    null));
        }
    }

    /** The first acknowledgement stands. */
    void apply(Fact.AlertsAcknowledged fact) {
        Acknowledgement acknowledgement = new Acknowledgement(fact.timeNanos(), fact.by());
        for (long id : fact.alertIds()) {
            items.computeIfPresent(
                    id,
                    (key, item) -> item.acknowledgement() == null ? new Item(item.raised(), acknowledgement) : item);
        }
    }

    private void add(Item item) {
        Deque<Long> ofKind = idsByKind.computeIfAbsent(item.raised().alert(), kind -> new ArrayDeque<>());
        items.put(item.raised().id(), item);
        ofKind.addLast(item.raised().id());
        if (ofKind.size() > MAX_OF_A_KIND) {
            items.remove(ofKind.removeFirst());
        }
    }
}
