package dev.tstar.journal;

import dev.tstar.journal.codec.Codec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Texts by sequence number, lowest first. They lie in one array, so that a snapshot copies them in microseconds. */
final class NumberedTexts {
    /** As a map from number to text. */
    static final Codec<NumberedTexts> CODEC = new Codec<>(
            (out, texts) -> out.map(Codec.INT, Codec.TEXT, texts.between(Integer.MIN_VALUE, Integer.MAX_VALUE)), in -> {
                NumberedTexts texts = new NumberedTexts();
                new TreeMap<>(in.map(Codec.INT, Codec.TEXT))
                        .forEach((seqNum, text) -> texts.add(new Item(seqNum, text)));
                return texts;
            });

    private final ArrayDeque<Item> items;

    record Item(int seqNum, String text) {}

    NumberedTexts() {
        this(new ArrayDeque<>());
    }

    private NumberedTexts(ArrayDeque<Item> items) {
        this.items = items;
    }

    int size() {
        return items.size();
    }

    /** It takes the place of any text with that number. */
    void add(Item item) {
        Item last = pollLastFrom(item.seqNum());
        if (last == null) {
            items.addLast(item);
            return;
        }
        Deque<Item> higher = new ArrayDeque<>();
        for (; last != null && last.seqNum() > item.seqNum(); last = pollLastFrom(item.seqNum())) {
            higher.addFirst(last);
        }
        items.addLast(item);
        items.addAll(higher);
    }

    /** Drops the lowest until no more than this many are left. */
    void keepLast(int count) {
        while (items.size() > count) {
            items.removeFirst();
        }
    }

    /** Takes the lowest, if its number is no higher than this. */
    @Nullable
    Item pollFirstUpTo(int seqNum) {
        return items.isEmpty() || items.getFirst().seqNum() > seqNum ? null : items.removeFirst();
    }

    /** Takes the highest, if its number is no lower than this. */
    @Nullable
    Item pollLastFrom(int seqNum) {
        return items.isEmpty() || items.getLast().seqNum() < seqNum ? null : items.removeLast();
    }

    void removeFrom(int seqNum) {
        while (!items.isEmpty() && items.getLast().seqNum() >= seqNum) {
            items.removeLast();
        }
    }

    /** A copy of those between these numbers, inclusive. The search starts from the highest, since peers ask for the latest. */
    SortedMap<Integer, String> between(int fromSeqNum, int toSeqNum) {
        SortedMap<Integer, String> found = new TreeMap<>();
        for (Iterator<Item> each = items.descendingIterator(); each.hasNext(); ) {
            Item item = each.next();
            if (item.seqNum() < fromSeqNum) {
                break;
            } else if (item.seqNum() <= toSeqNum) {
                found.put(item.seqNum(), item.text());
            }
        }
        return found;
    }

    NumberedTexts copy() {
        return new NumberedTexts(items.clone());
    }
}
