package dev.tstar.server;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.tstar.core.order.Fact;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls the server's listeners in order, on a thread of their own, where they can neither slow trading nor break it. */
final class Listeners implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

    private final List<Server.Listener> listeners = new CopyOnWriteArrayList<>();
    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new ThreadFactoryBuilder()
                    .setNameFormat("listeners")
                    .setDaemon(true)
                    .build());

    private final FatalFault fatal;
    private List<Fact> queued = new ArrayList<>();

    Listeners(FatalFault fatal) {
        this.fatal = fatal;
    }

    void add(Server.Listener listener) {
        listeners.add(listener);
    }

    /** Keeps the facts until the next flush or event, because waking a thread at every step would delay trading. */
    synchronized void queue(List<Fact> durable) {
        queued.addAll(durable);
    }

    synchronized void flush() {
        if (!queued.isEmpty()) {
            List<Fact> facts = queued;
            queued = new ArrayList<>();
            publish(listener -> listener.durable(facts));
        }
    }

    void publish(Consumer<Server.Listener> event) {
        afterEvents(() -> {
            for (Server.Listener listener : listeners) {
                try {
                    event.accept(listener);
                } catch (RuntimeException e) {
                    LOG.error("A listener failed", e);
                } catch (Error e) {
                    fatal.record(e);
                }
            }
        });
    }

    /** Runs the action once the listeners have had every fact and event so far. */
    synchronized void afterEvents(Runnable action) {
        flush();
        thread.execute(action);
    }

    int queueDepth() {
        return thread.getQueue().size();
    }

    @Override
    public void close() {
        MoreExecutors.shutdownAndAwaitTermination(thread, Duration.ofSeconds(4));
    }
}
