package dev.tstar.server;

import java.util.List;

/** Whether the server can trade, and if not, why. */
public record Readiness(Role role, List<String> reasons) {

    /** What the server is doing. */
    public enum Role {
        STARTING,
        /** Following the journal while another server is active, or waiting for the database. */
        STANDBY,
        ACTIVE,
        /** A fault stopped trading, and the server will try again. */
        FAILED,
        STOPPED
    }

    static Readiness not(Role role, String reason) {
        return new Readiness(role, List.of(reason));
    }

    public boolean ready() {
        return role == Role.ACTIVE && reasons.isEmpty();
    }
}
