package dev.tstar.server.console.http;

import static dev.tstar.server.config.HttpRole.ADMIN;
import static dev.tstar.server.config.HttpRole.RISK;
import static dev.tstar.server.config.HttpRole.TRADER;
import static dev.tstar.server.config.HttpRole.VIEWER;

import com.google.common.collect.ImmutableList;
import dev.tstar.server.config.HttpRole;
import java.util.List;

/** What a route does, and the roles that may do it. */
public enum Permission {
    /** The health routes, which need no token. */
    OPEN(VIEWER, TRADER, RISK, ADMIN),
    /** Needs no token on the server's own loopback. */
    READ(VIEWER, TRADER, RISK, ADMIN),
    ACKNOWLEDGE(TRADER, RISK, ADMIN),
    /** Pause and cancel, which can only make an order trade less. */
    STOP_ORDERS(TRADER, RISK, ADMIN),
    /** Whatever can make an order trade more, or differently. */
    WORK_ORDERS(TRADER, ADMIN),
    /** Kill switches, limits and positions. */
    CONTROL_RISK(RISK, ADMIN),
    /** Sessions, the configuration and hand-overs. */
    ADMINISTER(ADMIN);

    private final ImmutableList<HttpRole> roles;

    Permission(HttpRole... roles) {
        this.roles = ImmutableList.copyOf(roles);
    }

    public List<HttpRole> roles() {
        return roles;
    }
}
