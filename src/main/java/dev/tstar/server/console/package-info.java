/** The web console, the HTTP API behind it, and the health and metrics routes. */
@NullMarked
package dev.tstar.server.console;

import org.jspecify.annotations.NullMarked;
