package dev.tstar.server;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import dev.tstar.fix.session.SessionStatus;
import dev.tstar.fix.session.Sessions;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import dev.tstar.journal.Entry;
import dev.tstar.journal.Journal;
import dev.tstar.journal.JournalStore;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run as the active server, from a recovered journal to a clean stop or a fault. Each run has an engine, sessions and
 * a trading thread of its own.
 */
final class ActiveServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ActiveServer.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);
    private static final Duration POLL = Duration.ofMillis(5);

    private static final Duration PORT_TIMEOUT = Duration.ofMinutes(1);
    private static final Duration PORT_POLL = Duration.ofMillis(100);

    private final ServerContext context;
    private final Journal journal;
    private final Network network = new Network();
    final EngineLoop loop;
    private final CompletableFuture<String> stopReason = new CompletableFuture<>();
    private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();

    private volatile @Nullable String portFault;
    private volatile boolean pingAnswered = true;

    ActiveServer(ServerContext context, JournalStore.Opened opened) throws IOException {
        this.context = context;
        journal = opened.journal();
        try {
            loop = new EngineLoop(context, opened, network);
        } catch (IOException | RuntimeException | Error e) {
            network.close();
            throw e;
        }
    }

    /**
     * Commits the first batch, then opens the ports and starts trading.
     *
     * @param takingOver whether to trade even if a port is taken: a frozen server on this machine may still hold it
     */
    void begin(boolean takingOver) throws IOException {
        context.running = this;
        network.onUncaughtFault(loop::crash);
        loop.openTape();
        CompletableFuture<Boolean> committed = new CompletableFuture<>();
        run(() -> loop.commits.whenDurable(() -> committed.complete(true)));
        CompletableFuture.anyOf(committed, loop.failure).join();
        endIfFailed();
        if (takingOver) {
            tryToListen();
        } else {
            loop.sessions.listen();
        }
        run(loop::begin);
    }

    /** Trades until {@link #end} is called, then cancels the children and logs out. Throws if a fault ends the run. */
    void serve(Consumer<Readiness> ending) throws IOException {
        CompletableFuture<Object> over = CompletableFuture.anyOf(stopReason, loop.failure);
        awaitPorts(over);
        over.join();
        if (!loop.failure.isDone()) {
            String reason = stopReason.join();
            LOG.info("{}: cancelling children and logging out", reason);
            run(() -> loop.on(new OperatorInput.Stop()));
            await(() -> loop.failure.isDone() || !loop.engine.hasOpenChildren() || !loop.sessions.isAnyVenueLoggedOn());
            run(() -> warnOfChildrenAndLogOut(reason));
            await(() -> loop.failure.isDone() || (!loop.sessions.isAnyConnected() && loop.commits.depth() == 0));
        }
        if (loop.failure.isDone()) {
            ending.accept(Readiness.not(Readiness.Role.FAILED, describe(loop.failure.join())));
        }
        endIfFailed();
    }

    /** Asks the run to stop, from any thread. The peers are given the reason in their Logouts. */
    void end(String reason) {
        stopReason.complete(reason);
    }

    /** Stops trading as if a step had thrown the fault. Any thread may call it. */
    void fail(Throwable fault) {
        network.execute(() -> loop.step(() -> loop.crash(fault)));
    }

    /** Returns whether the trading thread has answered the last ping, and if so sends another. */
    boolean ping() {
        if (!pingAnswered) {
            return false;
        }
        pingAnswered = false;
        network.execute(() -> pingAnswered = true);
        return true;
    }

    StackTraceElement[] tradingStack() {
        return network.tradingStack();
    }

    /** The reasons why the server is not ready; empty if it is ready. */
    List<String> obstacles() {
        if (stopReason.isDone()) {
            return List.of(stopReason.join());
        }
        Stream<String> down = statuses().stream()
                .filter(session -> !session.role().isAcceptor() && !session.loggedOn())
                .map(session -> session.role().label() + " session " + session.name() + " is not logged on");
        return Stream.concat(Stream.ofNullable(portFault), down).toList();
    }

    List<SessionStatus> statuses() {
        return loop.statuses();
    }

    int journalDepth() {
        return loop.journalDepth();
    }

    <T> CompletableFuture<T> query(Function<Engine, T> question) {
        return ask(answer -> {
            loop.endStep();
            try {
                T result = question.apply(loop.engine);
                context.listeners.afterEvents(() -> answer.complete(result));
            } catch (RuntimeException e) {
                context.listeners.afterEvents(() -> answer.completeExceptionally(e));
            }
        });
    }

    /** Runs an operator's command. {@code action} returns the engine's input, or refuses with {@link BadInputException}. */
    CompletableFuture<List<Fact>> command(Function<Sessions, OperatorInput> action) {
        return ask(answer -> {
            try {
                if (loop.on(action.apply(loop.sessions))) {
                    List<Fact> facts = loop.commits.factsSinceMark();
                    loop.commits.whenDurable(() -> context.listeners.afterEvents(() -> answer.complete(facts)));
                }
            } catch (BadInputException refusal) {
                context.listeners.afterEvents(() -> answer.completeExceptionally(refusal));
            }
        });
    }

    @Override
    public void close() throws IOException {
        network.close();
        context.running = null;
        loop.close();
        context.listeners.afterEvents(() -> unanswered.forEach(ActiveServer::refuse));
    }

    static String describe(Throwable fault) {
        return fault instanceof IOException || fault instanceof BadInputException
                ? String.valueOf(fault.getMessage())
                : "internal error: " + fault;
    }

    private <T> CompletableFuture<T> ask(Consumer<CompletableFuture<T>> work) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        unanswered.removeIf(CompletableFuture::isDone);
        unanswered.add(answer);
        try {
            network.thread().execute(() -> {
                if (!loop.failure.isDone()) {
                    loop.step(() -> work.accept(answer));
                }
            });
        } catch (RejectedExecutionException ended) {
            refuse(answer);
        }

        return answer;
    }

    private static void refuse(CompletableFuture<?> answer) {
        answer.completeExceptionally(new NotActiveException(
                "the server stopped being active before it could answer; look again once it is"));
    }

    /** Keeps trying to open the ports. After a minute it stops the run, so that a standby can serve the clients. */
    private void awaitPorts(CompletableFuture<Object> over) {
        long startNanos = System.nanoTime();
        while (portFault != null && !over.isDone()) {
            if (System.nanoTime() - startNanos > PORT_TIMEOUT.toNanos()) {
                end("The server cannot open its ports");
            }
            Uninterruptibles.sleepUninterruptibly(PORT_POLL);
            tryToListen();
        }
    }

    private void tryToListen() {
        try {
            loop.sessions.listen();
            portFault = null;
        } catch (IOException fault) {
            if (portFault == null) {
                LOG.error("Working the orders, and trying again: {}", describe(fault));
            }
            portFault = describe(fault);
        }
    }

    private void warnOfChildrenAndLogOut(String reason) {
        if (loop.failure.isDone()) {
            // The sessions stay logged on, so that the cancels that follow a fault can be sent.
            return;
        }
        if (loop.engine.hasOpenChildren()) {
            loop.on(new OperatorInput.Raise(
                    Alert.SESSION,
                    "Some children may still be working at a venue; they are reconciled at the next start"));
        }
        loop.sessions.logOutAll(reason);
    }

    private void endIfFailed() throws IOException {
        Throwable fault = loop.failure.getNow(null);
        if (fault == null) {
            return;
        }
        if (fault instanceof IOException) {
            LOG.error("TRADING HAS STOPPED: {}", describe(fault));
        } else {
            LOG.error("TRADING HAS STOPPED: {}", describe(fault), fault);
        }
        await(() -> loop.commits.depth() == 0);
        List<Entry> salvaged = call(() -> loop.commits.depth() == 0 ? loop.commits.salvaged() : List.of());
        run(this::cancelChildren);
        await(() -> !loop.sessions.isAnyConnected());
        List<Entry.OfSession> numbers = call(loop.sessions::unjournaledNumbers);
        if (!numbers.isEmpty()) {
            context.unjournaled = new ServerContext.Unjournaled(call(loop.engine.ledger()::idEpoch), numbers);
        }
        if (!salvaged.isEmpty()) {
            journal.append(salvaged);
            context.listeners.queue(CommitBuffer.facts(salvaged));
        }
        throw new IOException(describe(fault), fault);
    }

    private void cancelChildren() {
        List<VenueRequest> cancels =
                LastCancels.of(loop.engine.ledger(), context.config.fix().venueTraits(), loop.nowNanos());
        if (!cancels.isEmpty()) {
            LOG.error(
                    journal.isAlone()
                            ? "Cancelling {} working children where the venue is logged on, outside the journal"
                            : "{} working children are left to the next active server",
                    cancels.size());
        }
        loop.sessions.abandon(cancels, "The server has stopped trading");
    }

    private void run(Runnable work) {
        Futures.getUnchecked(network.thread().submit(() -> loop.step(work)));
    }

    private <T> T call(Callable<T> question) {
        return Objects.requireNonNull(Futures.getUnchecked(network.thread().submit(question)));
    }

    /** Waits for the condition, but only a few seconds: a silent peer must not keep the process alive. */
    private void await(Callable<Boolean> condition) {
        long startNanos = System.nanoTime();
        while (!call(condition) && System.nanoTime() - startNanos < STOP_TIMEOUT.toNanos()) {
            Uninterruptibles.sleepUninterruptibly(POLL);
        }
    }
}
