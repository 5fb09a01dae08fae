package dev.tstar.fix.session;

import dev.tstar.core.engine.api.Input;

/** The engine, as the sessions see it. */
public interface EngineHost {

    /** False if the engine failed on this very input, which ends the term. */
    boolean on(Input input);

    /** Lets the engine decide on the inputs so far, and commits. */
    void endStep();

    /** Market time. */
    long nowNanos();
}
