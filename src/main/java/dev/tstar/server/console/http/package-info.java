/** The web server under the console: its port, who may call which route, and the form of requests and errors. */
@NullMarked
package dev.tstar.server.console.http;

import org.jspecify.annotations.NullMarked;
