package dev.tstar.research.sim.gateway;

/** What the simulator offers on one session. It is called only on the simulator's thread. */
interface Service {
    /** Returns false for a type of message that it does not take. */
    boolean receive(String text);

    default void loggedOut() {}
}
