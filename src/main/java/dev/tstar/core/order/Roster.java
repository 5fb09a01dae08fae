package dev.tstar.core.order;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A map in the order of insertion, whose values lie in one array. A snapshot copies that in microseconds, where a walk
 * along a linked map's entries would stop trading for milliseconds.
 */
final class Roster<K, V> extends AbstractCollection<V> {
    private static final int LEAST_CAPACITY = 16;

    private final Map<K, Member<V>> members = new HashMap<>();

    // Rising serial numbers, and beside each its value, or null if that was removed.
    private long[] serials = new long[LEAST_CAPACITY];
    private List<@Nullable V> values = new ArrayList<>();
    private int first;
    private long nextSerial;

    private record Member<V>(long serial, V value) {}

    @Nullable
    V get(K key) {
        Member<V> member = members.get(key);
        return member == null ? null : member.value();
    }

    /** A key that is present keeps its place. */
    void put(K key, V value) {
        Member<V> before = members.get(key);
        if (before != null) {
            members.put(key, new Member<>(before.serial(), value));
            values.set(indexOf(before), value);
            return;
        }
        if (values.size() == serials.length) {
            compact();
        }
        members.put(key, new Member<>(nextSerial, value));
        serials[values.size()] = nextSerial++;
        values.add(value);
    }

    void delete(K key) {
        Member<V> member = members.remove(key);
        if (member != null) {
            values.set(indexOf(member), null);
            while (first < values.size() && values.get(first) == null) {
                first++;
            }
        }
    }

    /** The values as they are now, for any thread. Most of the work is done when the list is first read. */
    List<V> freeze() {
        List<@Nullable V> copy = new ArrayList<>(values);
        Supplier<List<V>> present = Suppliers.memoize(() -> ImmutableList.copyOf(withoutGaps(copy, 0)));
        return new AbstractList<>() {
            @Override
            public V get(int index) {
                return present.get().get(index);
            }

            @Override
            public int size() {
                return present.get().size();
            }
        };
    }

    @Override
    public int size() {
        return members.size();
    }

    @Override
    public Iterator<V> iterator() {
        return withoutGaps(values, first);
    }

    private int indexOf(Member<V> member) {
        return Arrays.binarySearch(serials, first, values.size(), member.serial());
    }

    private void compact() {
        long[] keptSerials = new long[Math.max(LEAST_CAPACITY, 2 * size())];
        List<@Nullable V> kept = new ArrayList<>(keptSerials.length);
        for (int i = first; i < values.size(); i++) {
            if (values.get(i) != null) {
                keptSerials[kept.size()] = serials[i];
                kept.add(values.get(i));
            }
        }
        serials = keptSerials;
        values = kept;
        first = 0;
    }

    private static <V> Iterator<V> withoutGaps(List<@Nullable V> values, int from) {
        return Iterators.filter(values.listIterator(from), Objects::nonNull);
    }
}
