package dev.tstar.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The test's thread is the trading thread, and hears of each write only when it asks. */
class CommitBufferTest implements Journal, CommitBuffer.Observer {
    private final List<List<Entry>> batches = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Runnable> written = new LinkedBlockingQueue<>();
    private final List<String> events = new ArrayList<>();
    private final CommitBuffer commits = new CommitBuffer(this, true, written::add, this);
    private boolean leading = true;

    @AfterEach
    void closeGate() {
        commits.close();
    }

    @Test
    void stepsThatEndDuringAWriteShareTheNextAndLeaveInOrder() throws InterruptedException {
        step(1);
        step(2);
        step(3);
        assertThat(events).isEmpty();

        written.take().run();
        assertThat(events).containsExactly("sent 1");
        written.take().run();

        assertThat(events).containsExactly("sent 1", "sent 2", "sent 3");
        assertThat(batches).containsExactly(List.of(entry(1)), List.of(entry(2), entry(3)));
    }

    @Test
    void entriesThatNothingWaitsForAreSyncedAtTheNextTick() throws InterruptedException {
        commits.add(entry(1));
        commits.commit();
        commits.add(entry(2));
        commits.commit();

        commits.tick(System.nanoTime());
        commits.commit();
        written.take().run();

        assertThat(batches).containsExactly(List.of(entry(1), entry(2)));
    }

    @Test
    void aLeadLostAfterTheWriteStillHoldsItsBytes() throws InterruptedException {
        step(1);
        leading = false;

        written.take().run();
        step(2);

        assertThat(events).containsExactly("fenced");
        assertThat(batches).hasSize(1);
    }

    @Test
    void aWriteThatHangsIsAFailureAndItsBytesNeverLeave() throws InterruptedException {
        step(1);
        commits.tick(System.nanoTime() - Nanos.HOUR);
        assertThat(events).isEmpty();

        commits.tick(System.nanoTime() + 11 * Nanos.SECOND);
        written.take().run();

        assertThat(events).containsExactly("the journal has not answered for 10 s");
    }

    @Test
    void anAbandonedStepKeepsOnlyWhatCameBeforeItsMark() {
        commits.add(entry(1));
        commits.mark();
        commits.add(entry(2));

        commits.abandonStep();
        step(3);
        commits.salvage(entry(4));

        assertThat(commits.salvaged()).containsExactly(entry(1), entry(4));
        assertThat(batches).isEmpty();
        assertThat(events).isEmpty();
    }

    @Override
    public void append(List<? extends Entry> batch) {
        batches.add(List.copyOf(batch));
    }

    @Override
    public void confirmLead() throws IOException {
        if (!leading) {
            throw new IOException("fenced");
        }
    }

    @Override
    public boolean isAlone() {
        return leading;
    }

    @Override
    public void close() {}

    @Override
    public void durable(List<Fact> facts, long syncNanos, long inputToWireNanos) {}

    @Override
    public void failed(IOException fault) {
        events.add(fault.getMessage());
    }

    private void step(int number) {
        commits.add(entry(number));
        commits.hold(new CommitBuffer.Held() {
            @Override
            public void release() {
                events.add("sent " + number);
            }

            @Override
            public void flush() {}
        });
        commits.commit();
    }

    private static Entry entry(int number) {
        return new Entry.NextSender("EXCH", number);
    }
}
