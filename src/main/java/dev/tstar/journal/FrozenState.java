package dev.tstar.journal;

import dev.tstar.core.order.FrozenLedger;
import java.util.SortedMap;

/** A {@link JournalState} at one moment, which another thread writes as a snapshot while trading goes on. */
public record FrozenState(FrozenLedger ledger, SortedMap<String, SessionState> sessions) implements AutoCloseable {
    @Override
    public void close() {
        ledger.close();
    }
}
