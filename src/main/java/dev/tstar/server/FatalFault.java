package dev.tstar.server;

import org.jspecify.annotations.Nullable;

/** The first fault that only a new process can mend, such as running out of memory. Any thread may record one. */
final class FatalFault {
    private static final int RESERVE_BYTES = 2 * 1024 * 1024;

    @SuppressWarnings("UnusedVariable") // It is freed at the fault, to leave room for cancelling the children.
    private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

    private volatile @Nullable Throwable first;

    /** Records the fault if it is an {@link Error} or was caused by one. This allocates nothing. */
    void recordIfError(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof Error) {
                record(cause);
                return;
            }
        }
    }

    synchronized void record(Throwable fault) {
        reserve = null;
        if (first == null) {
            first = fault;
        }
    }

    @Nullable
    Throwable get() {
        return first;
    }
}
