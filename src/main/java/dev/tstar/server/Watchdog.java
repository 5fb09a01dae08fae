package dev.tstar.server;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the heap and the trading thread, and ends the process on a {@link FatalFault}. A process that stayed up would
 * keep its lease and its ports, so neither a standby nor a service manager could replace it.
 */
final class Watchdog {
    /** A stall is counted in polls and not by the clock, so that a pause of the whole process is not taken for one. */
    static final int POLLS_UNTIL_STALLED = 100;

    static final int POLLS_UNTIL_FATAL = 400;

    private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(10);
    private static final Duration TIME_TO_LOG = Duration.ofSeconds(1);

    private final ServerContext context;
    private final Supervisor supervisor;
    private final MemoryMonitor memory;
    private volatile int unansweredPolls;
    private volatile boolean stopped;

    Watchdog(ServerContext context, Supervisor supervisor, Heap heap) {
        this.context = context;
        this.supervisor = supervisor;
        memory = new MemoryMonitor(heap);
    }

    void start(Runnable exit) {
        daemon("watchdog", () -> watch(exit)).start();
    }

    void stop() {
        stopped = true;
    }

    Optional<String> livenessFault() {
        Throwable fatal = context.fatal.get();
        if (fatal != null) {
            return Optional.of(fatal.toString());
        }
        return isStalled() ? Optional.of("the trading thread has stalled") : Optional.empty();
    }

    void pollTradingThread() {
        ActiveServer running = context.running;
        int polls = running == null || running.ping() ? 0 : unansweredPolls + 1;
        unansweredPolls = polls;
        if (running != null && polls >= POLLS_UNTIL_FATAL) {
            Throwable stall = new TimeoutException("the trading thread has not run for "
                    + POLL.multipliedBy(polls).toSeconds() + " s");
            stall.setStackTrace(running.tradingStack());
            context.fatal.record(stall);
        }
    }

    private void pollMemory() {
        MemoryMonitor.Level level = memory.check(System.nanoTime());
        context.lowOnMemory = level != MemoryMonitor.Level.AMPLE;
        if (level == MemoryMonitor.Level.EXHAUSTED) {
            context.fatal.record(new OutOfMemoryError("the heap is still full after collection; raise -Xmx"));
        }
    }

    private void watch(Runnable exit) {
        try {
            while (context.fatal.get() == null) {
                if (stopped) {
                    return;
                }
                Uninterruptibles.sleepUninterruptibly(POLL);
                pollTradingThread();
                pollMemory();
            }
        } catch (RuntimeException | Error fault) {
            context.fatal.record(fault);
        }
        try {
            // This has a thread of its own because even logging may block, or fail for want of memory.
            Thread lastSteps = daemon("last-steps", this::cancelChildrenAndStop);
            lastSteps.start();
            Uninterruptibles.joinUninterruptibly(lastSteps, isStalled() ? TIME_TO_LOG : TIME_TO_CANCEL);
        } finally {
            exit.run();
        }
    }

    private void cancelChildrenAndStop() {
        Throwable fault = Objects.requireNonNull(context.fatal.get());
        ActiveServer running = context.running;
        if (running != null) {
            running.fail(fault);
        }
        LOG.error("THE SERVER IS EXITING: {}", fault.toString(), fault);
        supervisor.stop();
    }

    private boolean isStalled() {
        return unansweredPolls >= POLLS_UNTIL_STALLED;
    }

    private static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }
}
