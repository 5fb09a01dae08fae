package dev.tstar.fix.session;

import dev.tstar.core.market.Nanos;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.dialect.MessagePattern;
import org.jspecify.annotations.Nullable;

/** The wait, after a Logon, for a venue to say that it has replayed the reports that we missed. */
final class RecoveryWait {
    /** Open children cannot be cancelled during the wait, so a venue that falls silent is not waited for. */
    private static final long MAX_SILENCE_NANOS = 10 * Nanos.SECOND;

    private final @Nullable MessagePattern notice;
    private boolean waiting;
    private long heardNanos;

    /** With no notice, there is never a wait. */
    RecoveryWait(@Nullable MessagePattern notice) {
        this.notice = notice;
    }

    void begin(long nowNanos) {
        waiting = notice != null;
        heardNanos = nowNanos;
    }

    boolean isWaiting() {
        return waiting;
    }

    /** Takes each application message, and says whether it is the notice. */
    boolean isEndedBy(InboundMessage message, long nowNanos) {
        if (notice == null || !waiting) {
            return false;
        }
        heardNanos = nowNanos;
        waiting = !notice.matches(Fields.of(message)::first);
        return !waiting;
    }

    /** Ends the wait if the venue has been silent for too long, and says whether it did. */
    boolean givesUp(long nowNanos) {
        boolean overdue = waiting && nowNanos - heardNanos > MAX_SILENCE_NANOS;
        waiting &= !overdue;
        return overdue;
    }
}
