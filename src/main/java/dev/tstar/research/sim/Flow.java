package dev.tstar.research.sim;

/** What the rest of the market does: a synthetic crowd, or a tape. */
sealed interface Flow extends AutoCloseable permits SyntheticFlow, TapeFlow {
    /** When the next step is due; {@link Nanos#NEVER} at the end. */
    long nextNanos();

    void step();

    @Override
    void close();
}
