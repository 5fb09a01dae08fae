package dev.tstar.research.sim.scenario;

import dev.tstar.core.market.Nanos;

/**
 * A stretch of time, counted from the simulator's start.
 *
 * @param forNanos {@link Nanos#NEVER} if it has no end
 * @param everyNanos from one opening to the next; 0 if it opens once
 */
public record TimeSpan(long atNanos, long forNanos, long everyNanos) {

    public boolean contains(long elapsedNanos) {
        return elapsedNanos >= atNanos && sinceOpening(elapsedNanos) < forNanos;
    }

    public boolean opensAt(long elapsedNanos) {
        return elapsedNanos >= atNanos && sinceOpening(elapsedNanos) == 0;
    }

    /** When it next opens or closes, strictly after this time. */
    long nextEdgeNanos(long elapsedNanos) {
        if (elapsedNanos < atNanos) {
            return atNanos;
        }
        long opened = elapsedNanos - sinceOpening(elapsedNanos);
        if (contains(elapsedNanos) && forNanos != Nanos.NEVER) {
            return opened + forNanos;
        }
        return everyNanos == 0 ? Nanos.NEVER : opened + everyNanos;
    }

    private long sinceOpening(long elapsedNanos) {
        return everyNanos == 0 ? elapsedNanos - atNanos : (elapsedNanos - atNanos) % everyNanos;
    }
}
