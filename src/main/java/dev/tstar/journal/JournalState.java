package dev.tstar.journal;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.journal.codec.JournalFormat;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a journal's entries add up to. */
public final class JournalState {
    private static final int HASH_CHARS = 32;

    private final Ledger ledger;
    private final SortedMap<String, SessionState> sessions = new TreeMap<>();

    public JournalState() {
        this(new Ledger(), Map.of());
    }

    public JournalState(Ledger ledger, Map<String, SessionState> sessions) {
        this.ledger = ledger;
        this.sessions.putAll(sessions);
    }

    public void apply(List<? extends Entry> batch) {
        for (Entry entry : batch) {
            if (entry instanceof Entry.Happened happened) {
                apply(happened.fact());
            } else if (entry instanceof Entry.OfSession change) {
                session(change.session()).apply(change);
            }
        }
    }

    public Ledger ledger() {
        return ledger;
    }

    /** A session that the journal has never heard of starts from 1. */
    public SessionState session(String name) {
        return sessions.computeIfAbsent(name, unknown -> new SessionState());
    }

    /** Those that have been used, by name. */
    public SortedMap<String, SessionState> sessions() {
        return Collections.unmodifiableSortedMap(Maps.filterValues(sessions, session -> !session.isUnused()));
    }

    /** Call it on the thread that changes the state. */
    public FrozenState freeze() {
        return new FrozenState(ledger.freeze(), new TreeMap<>(Maps.transformValues(sessions(), SessionState::copy)));
    }

    /** The same for equal states, whether they were reached live, by replay or from a snapshot. */
    public String hash() {
        return Hashing.sha256()
                .hashBytes(JournalFormat.encodeState(this))
                .toString()
                .substring(0, HASH_CHARS);
    }

    private void apply(Fact fact) {
        try {
            ledger.apply(fact);
        } catch (RuntimeException e) {
            throw new MisfitException(fact, e);
        }
    }

    /** A fact that cannot follow those before it, such as a fill for a child that was never sent. */
    public static final class MisfitException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        MisfitException(Fact fact, RuntimeException cause) {
            super(
                    fact.getClass().getSimpleName() + " does not follow from what came before (" + cause.getMessage()
                            + ")",
                    cause);
        }
    }
}
