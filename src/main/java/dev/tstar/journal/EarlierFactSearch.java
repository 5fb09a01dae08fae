package dev.tstar.journal;

import java.util.List;
import java.util.function.Consumer;

/** Notes whether any of the batches that it is given has a fact from before a time. */
public final class EarlierFactSearch implements Consumer<List<Entry>> {
    private final long timeNanos;
    private boolean found;

    public EarlierFactSearch(long timeNanos) {
        this.timeNanos = timeNanos;
    }

    @Override
    public void accept(List<Entry> batch) {
        found = found || CommitBuffer.facts(batch).stream().anyMatch(fact -> fact.timeNanos() < timeNanos);
    }

    public boolean found() {
        return found;
    }
}
