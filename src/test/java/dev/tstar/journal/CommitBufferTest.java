package dev.tstar.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.argThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.tstar.core.market.Nanos;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mockito.InOrder;

/** The test's thread is the trading thread, and hears of each write only when it asks. */
class CommitBufferTest {
    private final Journal journal = mock();
    private final CommitBuffer.Observer observer = mock();
    private final BlockingQueue<Runnable> written = new LinkedBlockingQueue<>();
    private final List<String> sent = new ArrayList<>();
    private final CommitBuffer commits = new CommitBuffer(journal, true, written::add, observer);

    @AfterEach
    void closeBuffer() {
        commits.close();
    }

    @Test
    void stepsThatEndDuringAWriteShareTheNextAndLeaveInOrder() throws Exception {
        step(1);
        step(2);
        step(3);
        assertThat(sent).isEmpty();

        written.take().run();
        assertThat(sent).containsExactly("sent 1");
        written.take().run();

        assertThat(sent).containsExactly("sent 1", "sent 2", "sent 3");
        InOrder batches = inOrder(journal);
        batches.verify(journal).append(List.of(entry(1)));
        batches.verify(journal).append(List.of(entry(2), entry(3)));
    }

    @Test
    void entriesThatNothingWaitsForAreSyncedAtTheNextTick() throws Exception {
        commits.add(entry(1));
        commits.commit();
        commits.add(entry(2));
        commits.commit();

        commits.tick(System.nanoTime());
        commits.commit();
        written.take().run();

        verify(journal).append(any());
        verify(journal).append(List.of(entry(1), entry(2)));
    }

    @Test
    void aLeadLostAfterTheWriteStillHoldsItsBytes() throws Exception {
        IOException fenced = new IOException("fenced");
        doThrow(fenced).when(journal).confirmLead();
        step(1);

        written.take().run();
        step(2);

        assertThat(sent).isEmpty();
        verify(observer).failed(fenced);
        verify(journal).append(any());
    }

    @Test
    void aWriteThatHangsIsAFailureAndItsBytesNeverLeave() throws Exception {
        step(1);
        commits.tick(System.nanoTime() - Nanos.HOUR);
        verifyNoInteractions(observer);

        commits.tick(System.nanoTime() + 11 * Nanos.SECOND);
        written.take().run();

        assertThat(sent).isEmpty();
        verify(observer).failed(argThat(fault -> fault.getMessage().equals("the journal has not answered for 10 s")));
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
        verifyNoInteractions(journal);
        assertThat(sent).isEmpty();
    }

    private void step(int number) {
        commits.add(entry(number));
        commits.hold(new CommitBuffer.Held() {
            @Override
            public void release() {
                sent.add("sent " + number);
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
