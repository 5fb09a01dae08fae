package dev.tstar.journal;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes snapshots on a thread of its own. A failure costs only a slower restart. */
public final class Snapshotter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshotter.class);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
            .setNameFormat("journal-snapshot")
            .setDaemon(true)
            .build());
    private final AtomicBoolean requested = new AtomicBoolean();
    private final Job rebuild;

    /** Takes one snapshot. */
    public interface Job {
        void run() throws IOException;
    }

    /** {@code rebuild} takes a snapshot from the last one and the batches since, as recent as it can. */
    public Snapshotter(Job rebuild) {
        this.rebuild = rebuild;
    }

    /** Requests that arrive before the work starts count as one. */
    public void rebuild() {
        if (requested.compareAndSet(false, true)) {
            thread.execute(() -> {
                requested.set(false);
                take(rebuild);
            });
        }
    }

    /** Runs a job that writes this state, and then closes the state. */
    public void write(FrozenState state, Job job) {
        thread.execute(() -> {
            try (state) {
                take(job);
            }
        });
    }

    /** Abandons any snapshot that is being taken. Nothing is written once this returns. */
    @Override
    public void close() {
        thread.shutdownNow();
        Uninterruptibles.awaitTerminationUninterruptibly(thread);
    }

    private void take(Job job) {
        try {
            job.run();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            if (!thread.isShutdown()) {
                LOG.error("No snapshot was taken, so the next restart has more to replay: {}", e.toString());
            }
        }
    }
}
