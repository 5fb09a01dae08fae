package dev.tstar.core.order;

import com.google.common.hash.Hashing;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The ClOrdIDs of denied requests and retired parents: the latest ones, as 64-bit fingerprints in a ring. They are
 * numbered from 1, and each links to the one before it in its hash bucket. A search stops at a number that the ring has
 * overwritten, so nothing is ever deleted, and the collector has no objects to copy.
 */
final class SpentIds {
    static final int CAPACITY = 250_000;

    /** The ring is copied in pieces, because one array of megabytes can make the G1 collector stop trading. */
    private static final int PIECE_IDS = 16_384;

    private final int capacity;
    private long[] ring = {};
    private long[] previousInBucket = {};
    private long[] newestInBucket = {0};
    private long count;

    SpentIds(List<Long> fingerprints, int capacity) {
        this.capacity = capacity;
        fingerprints.forEach(this::add);
    }

    void add(String client, String clOrdId) {
        add(fingerprint(client, clOrdId));
    }

    boolean contains(String client, String clOrdId) {
        return contains(fingerprint(client, clOrdId));
    }

    /** A copy, oldest first. */
    List<Long> fingerprints() {
        int size = (int) Math.min(count, capacity);
        int oldest = count > capacity ? slot(count + 1) : 0;
        long[][] pieces = new long[size / PIECE_IDS + 1][];
        for (int i = 0; i < pieces.length; i++) {
            pieces[i] = Arrays.copyOfRange(ring, i * PIECE_IDS, Math.min(size, (i + 1) * PIECE_IDS));
        }
        return new AbstractList<>() {
            @Override
            public Long get(int index) {
                int slot = (oldest + Objects.checkIndex(index, size)) % size;
                return pieces[slot / PIECE_IDS][slot % PIECE_IDS];
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private void add(long fingerprint) {
        if (capacity == 0 || contains(fingerprint)) {
            return;
        }
        if (count == ring.length && count < capacity) {
            grow();
        }
        ring[slot(++count)] = fingerprint;
        link(count);
    }

    private boolean contains(long fingerprint) {
        long overwritten = Math.max(0, count - capacity);
        long number = newestInBucket[bucket(fingerprint)];
        while (number > overwritten && ring[slot(number)] != fingerprint) {
            number = previousInBucket[slot(number)];
        }
        return number > overwritten;
    }

    private void grow() {
        ring = Arrays.copyOf(ring, Math.min(capacity, Math.max(16, 2 * ring.length)));
        previousInBucket = new long[ring.length];
        newestInBucket = new long[Integer.highestOneBit(ring.length)];
        for (long number = 1; number <= count; number++) {
            link(number);
        }
    }

    private void link(long number) {
        int bucket = bucket(ring[slot(number)]);
        previousInBucket[slot(number)] = newestInBucket[bucket];
        newestInBucket[bucket] = number;
    }

    private int slot(long number) {
        return (int) ((number - 1) % capacity);
    }

    private int bucket(long fingerprint) {
        return (int) fingerprint & (newestInBucket.length - 1);
    }

    private static long fingerprint(String client, String clOrdId) {
        // Snapshots store these values, so the function must be a fingerprint, which Guava promises never to change.
        return Hashing.farmHashFingerprint64()
                .hashUnencodedChars(client + '\001' + clOrdId)
                .asLong();
    }
}
