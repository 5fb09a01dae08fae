package dev.tstar.fix.certify;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Fact;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.session.EngineHost;
import dev.tstar.fix.session.MessageLog;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.fix.session.Sessions;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The server's own venue and feed sessions, with no engine and no journal behind them. A script drives them. */
final class BareSessions implements EngineHost, CommitBuffer.Observer, AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(20);
    private static final Duration LOGOUT_TIMEOUT = Duration.ofSeconds(3);

    private final Network network = new Network();
    private final CommitBuffer commits = new CommitBuffer(new NoJournal(), false, network::execute, this);
    private final Sessions sessions;
    private final List<Heard> heard = new ArrayList<>();
    private final Book book = new Book();
    private List<SessionStatus> statuses;
    private boolean connected;
    private boolean bookTrusted;

    /** Connects. The configuration has one instrument, and at most one session in each role. */
    @SuppressWarnings("FutureReturnValueIgnored") // The ticks end with the thread.
    BareSessions(FixConfig config, Consumer<String> traffic) throws IOException {
        sessions = new Sessions(config, new JournalState(), this, commits, network);
        statuses = sessions.statuses();
        sessions.watch((session, kind, text) -> {
            if (kind.equals("in")) {
                hear(session, text);
            }
            traffic.accept(session + " " + kind + " " + MessageLog.shown(text));
        });
        network.thread().scheduleWithFixedDelay(this::tick, 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Forgets what was heard, and then acts on the sessions' own thread. */
    void act(Consumer<Sessions> action) {
        CompletableFuture.runAsync(
                        () -> {
                            forget();
                            action.accept(sessions);
                            endStep();
                        },
                        network.thread())
                .join();
    }

    /** Whether the condition came to hold in time. It is tested between the sessions' steps. */
    synchronized boolean await(Duration timeout, BooleanSupplier condition) throws InterruptedException {
        long endNanos = System.nanoTime() + timeout.toNanos();
        for (long left = timeout.toNanos(); left > 0; left = endNanos - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
            if (condition.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    /** From the session in that role, since the last {@link #act}. */
    synchronized List<Heard> heard(Role role) {
        return heard.stream().filter(message -> message.role() == role).toList();
    }

    synchronized SessionStatus status(Role role) {
        return statuses.stream().filter(each -> each.role() == role).findAny().orElseThrow();
    }

    /** Empty unless the book is trusted and has both sides. */
    synchronized OptionalLong bidTicks() {
        return bookTrusted && book.isTwoSided()
                ? OptionalLong.of(book.side(Side.BUY).priceTicks(0))
                : OptionalLong.empty();
    }

    @Override
    public synchronized boolean on(Input input) {
        if (input instanceof FeedInput.Update update) {
            book.apply(update.changes());
            bookTrusted = true;
        } else if (input instanceof FeedInput) {
            bookTrusted &= !(input instanceof FeedInput.Lost);
        } else if (!heard.isEmpty() && heard.get(heard.size() - 1).input() == null) {
            Heard last = heard.get(heard.size() - 1);
            heard.set(heard.size() - 1, new Heard(last.role(), last.text(), input));
        }
        return true;
    }

    @Override
    public void endStep() {
        commits.commit();
        synchronized (this) {
            statuses = sessions.statuses();
            connected = sessions.isAnyConnected();
            notifyAll();
        }
    }

    @Override
    public long nowNanos() {
        return Nanos.of(Instant.now());
    }

    @Override
    public void durable(List<Fact> facts, long syncNanos, long inputToWireNanos) {}

    @Override
    public void failed(IOException fault) {
        throw new UncheckedIOException(fault);
    }

    @Override
    public void close() throws IOException {
        act(all -> all.logOutAll("The test is over"));
        try {
            await(LOGOUT_TIMEOUT, () -> !connected);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        network.close();
        commits.close();
        sessions.close();
    }

    private void tick() {
        sessions.tick();
        endStep();
    }

    private synchronized void forget() {
        heard.clear();
    }

    private synchronized void hear(String session, String text) {
        statuses.stream()
                .filter(each -> each.name().equals(session))
                .forEach(each -> heard.add(new Heard(each.role(), text, null)));
    }

    private static final class NoJournal implements Journal {
        @Override
        public void append(List<? extends Entry> batch) {}

        @Override
        public void confirmLead() {}

        @Override
        public boolean isAlone() {
            return true;
        }

        @Override
        public void close() {}
    }
}
