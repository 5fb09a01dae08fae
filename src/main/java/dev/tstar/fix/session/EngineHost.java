package dev.tstar.fix.session;

import dev.tstar.core.engine.api.Input;

/** The engine, as the sessions see it. */
public interface EngineHost {

    /** Gives the engine an input. Returns false if the engine failed on it, in which case the server stops being active. */
    boolean on(Input input);

    /** Lets the engine decide on the inputs so far, and commits. */
    void endStep();

    /** Market time. */
    long nowNanos();
}
