package dev.tstar.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import dev.tstar.server.Readiness.Role;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.Console;
import dev.tstar.server.console.Http;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Faults that end the process. A latch stands in for the exit. */
class WatchdogTest extends Rig {
    private final CountDownLatch exited = new CountDownLatch(1);

    @Test
    void anErrorAfterACommitCancelsTheChildrenAndExits() throws Exception {
        startAndLogOn();
        restChild();
        server.startWatchdog(exited::countDown);
        server.timings().onJournalSync(nanos -> {
            throw new OutOfMemoryError("Java heap space");
        });

        oms.send("35=0");

        assertExitsWithNoChildWorking("OutOfMemoryError");
    }

    @Test
    void anErrorWhileReadingAMessageDoesTheSame() throws Exception {
        AtomicBoolean failNextRecording = new AtomicBoolean();
        FeedRecorder recorder = mock(FeedRecorder.class, call -> {
            if (failNextRecording.getAndSet(false)) {
                throw new StackOverflowError();
            }
            return null;
        });
        server = newServer();
        server.recordFeed(() -> recorder);
        server.start();
        awaitReady();
        logOn(oms, "OMS", "");
        restChild();
        server.startWatchdog(exited::countDown);
        failNextRecording.set(true);

        feed.book("ES", "5000x901,4999.75x900", "5000.25x40,5000.5x900");

        assertExitsWithNoChildWorking("StackOverflowError");
    }

    @Test
    void anErrorInAListenerDoesTheSame() throws Exception {
        startAndLogOn();
        restChild();
        server.startWatchdog(exited::countDown);
        Server.Listener listener = mock();
        doThrow(new OutOfMemoryError()).when(listener).durable(any());
        server.addListener(listener);

        oms.order("denied", "55=UNKNOWN|54=2|38=1");

        assertExitsWithNoChildWorking("OutOfMemoryError");
    }

    @Test
    void aStalledTradingThreadFailsLivenessAndThenEndsTheProcess() throws Exception {
        start();
        Semaphore release = new Semaphore(0);
        CompletableFuture<Boolean> stalled = new CompletableFuture<>();
        CompletableFuture<Boolean> stuck = server.query(engine -> {
            stalled.complete(true);
            release.acquireUninterruptibly();
            return true;
        });
        stalled.join();
        try (Console console = Console.open(server, RouterConfig.load(folder.resolve("config"), environment))) {
            poll(Watchdog.POLLS_UNTIL_STALLED);
            assertThat(Http.get(console.url(), "/health/live").status()).isEqualTo(200);
            poll(1);
            assertThat(Http.get(console.url(), "/health/live"))
                    .matches(answer -> answer.status() == 503 && answer.body().contains("thread has stalled"));
            assertThat(server.readiness().role()).isEqualTo(Role.FAILED);

            poll(Watchdog.POLLS_UNTIL_FATAL - Watchdog.POLLS_UNTIL_STALLED);
            server.startWatchdog(exited::countDown);
            assertThat(exited.await(30, TimeUnit.SECONDS)).as("exited").isTrue();
            assertThat(server.livenessFault())
                    .contains("java.util.concurrent.TimeoutException: the trading thread has not run for 20 s");
        } finally {
            release.release();
            stuck.handle((answer, refusal) -> true).join();
        }
    }

    @Test
    void aTradingThreadThatAnswersIsNeverTakenForStalled() throws IOException {
        start();
        for (int round = 0; round < 5; round++) {
            poll(Watchdog.POLLS_UNTIL_STALLED - 1);
            step();
        }
        assertThat(server.livenessFault()).isEmpty();
    }

    private void poll(int times) {
        for (int i = 0; i < times; i++) {
            server.watchdog.pollTradingThread();
        }
    }

    private void assertExitsWithNoChildWorking(String fault) throws InterruptedException {
        assertThat(exited.await(30, TimeUnit.SECONDS)).as("exited").isTrue();
        venue.awaitClosed();
        assertThat(venue.working()).isEmpty();
        assertThat(venue.all("35=A")).as("it did not start again").hasSize(1);
        assertThat(server.livenessFault().orElseThrow()).contains(fault);
        assertThat(server.readiness().ready()).isFalse();
    }
}
