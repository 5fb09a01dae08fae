package dev.tstar.bench.rig;

import dev.tstar.core.market.Nanos;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The one thread that plays every counterparty. It sleeps whenever it can, to leave the cores to what is measured. */
public final class Loop implements AutoCloseable {
    private static final long PATIENCE_NANOS = Nanos.MINUTE;

    /** A sleep overshoots by about this much, so the last stretch before a message is due is spun. */
    private static final long SPIN_NANOS = 150_000;

    private final Selector selector;

    /** Called when its channel is ready. */
    interface Handler {
        void ready() throws IOException;
    }

    public Loop() throws IOException {
        selector = Selector.open();
    }

    /** Fails if it takes a minute. */
    public void await(String what, BooleanSupplier done) {
        long startNanos = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - startNanos > PATIENCE_NANOS) {
                throw new IllegalStateException("gave up waiting for " + what);
            }
            poll(true);
        }
    }

    public void runFor(Duration duration) {
        runUntil(System.nanoTime() + duration.toNanos(), () -> false);
    }

    /** Returns on time, unless an answer is awaited: that is read the moment it comes, or a millisecond later at most. */
    void runUntil(long dueNanos, BooleanSupplier awaitsAnswer) {
        // Answers are read even when it is late already.
        poll(false);
        for (long leftNanos = dueNanos - System.nanoTime(); leftNanos > 0; leftNanos = dueNanos - System.nanoTime()) {
            boolean mayBlock = leftNanos > Nanos.MILLISECOND + 2 * SPIN_NANOS
                    || (leftNanos > SPIN_NANOS && awaitsAnswer.getAsBoolean());
            if (!mayBlock && leftNanos > SPIN_NANOS) {
                LockSupport.parkNanos(leftNanos - SPIN_NANOS);
            }
            poll(mayBlock);
        }
    }

    SelectionKey register(SelectableChannel channel, int operations, Handler handler) throws IOException {
        return channel.configureBlocking(false).register(selector, operations, handler);
    }

    @Override
    public void close() throws IOException {
        selector.close();
    }

    private void poll(boolean mayBlock) {
        try {
            if (mayBlock) {
                selector.select(Loop::handle, 1);
            } else {
                selector.selectNow(Loop::handle);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void handle(SelectionKey key) {
        try {
            ((Handler) key.attachment()).ready();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
