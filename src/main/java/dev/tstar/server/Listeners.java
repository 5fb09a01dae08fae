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

/** Runs other people's code in order on a thread of its own, where it can neither slow trading nor break it. */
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

    private List<Fact> untold = new ArrayList<>();

    void add(Server.Listener listener) {
        listeners.add(listener);
    }

    /** They wait for a flush or for other news: waking a thread at every step would delay the next one. */
    synchronized void note(List<Fact> durable) {
        untold.addAll(durable);
    }

    synchronized void flush() {
        if (!untold.isEmpty()) {
            List<Fact> facts = untold;
            untold = new ArrayList<>();
            tell(listener -> listener.durable(facts));
        }
    }

    void tell(Consumer<Server.Listener> news) {
        then(() -> {
            for (Server.Listener listener : listeners) {
                try {
                    news.accept(listener);
                } catch (RuntimeException e) {
                    LOG.error("A listener failed", e);
                }
            }
        });
    }

    /** After the listeners have heard all the news so far. */
    synchronized void then(Runnable action) {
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
