/** The server's figures, for Prometheus. Labels come from enums and the configuration, never from a message. */
@NullMarked
package dev.tstar.server.metrics;

import org.jspecify.annotations.NullMarked;
