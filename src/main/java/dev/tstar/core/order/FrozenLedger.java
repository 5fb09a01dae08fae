package dev.tstar.core.order;

/** A ledger's state at one moment, for any thread to read until it is closed. See {@link Ledger#freeze}. */
public final class FrozenLedger implements AutoCloseable {
    private final Ledger.State state;
    private final FrozenParents parents;

    FrozenLedger(Ledger.State state, FrozenParents parents) {
        this.state = state;
        this.parents = parents;
    }

    public Ledger.State state() {
        return state;
    }

    /** The ledger stops saving the parents that it changes. */
    @Override
    public void close() {
        parents.release();
    }
}
