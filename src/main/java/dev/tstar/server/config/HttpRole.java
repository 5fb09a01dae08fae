package dev.tstar.server.config;

import dev.tstar.core.order.audit.Wording;

/** An operator's job, which limits what that operator's token may do. */
public enum HttpRole {
    VIEWER,
    TRADER,
    RISK,
    ADMIN;

    /** As it is written in the configuration. */
    public String label() {
        return Wording.of(this);
    }
}
