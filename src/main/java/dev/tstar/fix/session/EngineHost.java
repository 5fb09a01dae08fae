package dev.tstar.fix.session;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.Input;

/** The engine, as the sessions see it. */
public interface EngineHost {

    /** Gives the engine an input. Returns false if the engine failed on it, in which case the server stops being active. */
    boolean on(Input input);

    /** Likewise for market data, which was read at that market time. */
    default void onFeed(long readNanos, FeedInput input) {
        on(input);
    }

    /** Lets the engine decide on the inputs so far, and commits. */
    void endStep();

    /** Market time. */
    long nowNanos();
}
