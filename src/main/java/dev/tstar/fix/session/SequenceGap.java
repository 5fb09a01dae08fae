package dev.tstar.fix.session;

import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/** Tracks the messages that arrived after a gap in the sequence numbers, so that the session can limit their size and the wait. QuickFIX/J limits neither. */
final class SequenceGap {
    static final long MAX_BYTES = 32L << 20;

    /** What a queued message costs beyond its text. */
    private static final int OVERHEAD_BYTES = 2048;

    private final NavigableSet<Integer> queued = new TreeSet<>();
    private int expectedSeqNum;
    private long bytes;
    private long progressNanos;

    /** Records that the session has received message {@code seqNum}, and expects {@code nextSeqNum} next. */
    void note(int seqNum, int textBytes, int nextSeqNum, long nowNanos) {
        if (!isOpen() || nextSeqNum != expectedSeqNum) {
            progressNanos = nowNanos;
        }
        expectedSeqNum = nextSeqNum;
        if (seqNum > nextSeqNum) {
            queued.add(seqNum);
            bytes += textBytes + OVERHEAD_BYTES;
        } else if (!isOpen()) {
            forget();
        }
    }

    /** Clears the gap, as at a logon or a disconnect. */
    void forget() {
        queued.clear();
        bytes = 0;
    }

    boolean isOpen() {
        return !queued.isEmpty() && queued.last() >= expectedSeqNum;
    }

    boolean isFull() {
        return bytes > MAX_BYTES;
    }

    /** How long the next message has been waited for. */
    long stalledNanos(long nowNanos) {
        return nowNanos - progressNanos;
    }

    /** The number after the first run of missing messages. */
    int end() {
        return Objects.requireNonNullElse(queued.higher(expectedSeqNum), expectedSeqNum + 1);
    }
}
