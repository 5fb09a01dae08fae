package dev.tstar.core.order;

import com.google.common.hash.Hashing;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The ClOrdIDs of denied requests and retired parents: the latest ones, as 64-bit fingerprints. */
final class SpentIds {
    static final int CAPACITY = 250_000;

    private final Set<Long> oldestFirst;
    private final int capacity;

    SpentIds(List<Long> fingerprints, int capacity) {
        oldestFirst = new LinkedHashSet<>(fingerprints);
        this.capacity = capacity;
    }

    void add(String client, String clOrdId) {
        if (oldestFirst.add(fingerprint(client, clOrdId)) && oldestFirst.size() > capacity) {
            oldestFirst.remove(oldestFirst.iterator().next());
        }
    }

    boolean contains(String client, String clOrdId) {
        return oldestFirst.contains(fingerprint(client, clOrdId));
    }

    List<Long> fingerprints() {
        return List.copyOf(oldestFirst);
    }

    private static long fingerprint(String client, String clOrdId) {
        // Snapshots store these values, so the function must be a fingerprint, which Guava promises never to change.
        return Hashing.farmHashFingerprint64()
                .hashUnencodedChars(client + '\001' + clOrdId)
                .asLong();
    }
}
