package dev.tstar.core.engine.venue;

import dev.tstar.core.market.Nanos;

/**
 * Whether a venue says that it is closed for one instrument. While it does, all the parents there share one child at a
 * time as a probe. The pause between probes is half as long as the closure has lasted, from 1 s to 30 s.
 */
public final class VenueClosure {
    private static final long MIN_PAUSE_NANOS = Nanos.SECOND;
    private static final long MAX_PAUSE_NANOS = 30 * Nanos.SECOND;

    /** A gateway may acknowledge a probe that its exchange then rejects. That is still the same closure. */
    private static final long RELAPSE_NANOS = 2 * Nanos.SECOND;

    private boolean closed;
    private long closedSinceNanos;
    private long reopenedNanos = Long.MIN_VALUE;
    private long nextProbeNanos;

    /** No child may be sent before this time. */
    public long nextChildNanos() {
        return closed ? nextProbeNanos : Long.MIN_VALUE;
    }

    void onChildSent(long nowNanos) {
        if (closed) {
            pause(nowNanos);
        }
    }

    /** Returns true if this begins a closure. */
    boolean onRejectedAsClosed(long nowNanos) {
        boolean begins = !closed && nowNanos > reopenedNanos + RELAPSE_NANOS;
        if (begins) {
            closedSinceNanos = nowNanos;
        }
        closed = true;
        pause(nowNanos);
        return begins;
    }

    /** Returns true if this ends a closure. A child from before the closure proves nothing. */
    boolean onChildAccepted(long sentNanos, long nowNanos) {
        if (!closed || sentNanos <= closedSinceNanos) {
            return false;
        }
        closed = false;
        reopenedNanos = nowNanos;
        return true;
    }

    private void pause(long nowNanos) {
        long halfNanos = (nowNanos - closedSinceNanos) / 2;
        nextProbeNanos = nowNanos + Math.min(MAX_PAUSE_NANOS, Math.max(MIN_PAUSE_NANOS, halfNanos));
    }
}
