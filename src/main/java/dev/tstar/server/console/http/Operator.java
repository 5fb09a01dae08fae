package dev.tstar.server.console.http;

import dev.tstar.server.config.HttpRole;

/** The holder of a token. Actions are journaled under the name. */
public record Operator(String name, HttpRole role) {
    public boolean may(Permission permission) {
        return permission.roles().contains(role);
    }
}
