/** The production FIX adapter: sockets, sessions, and translation to and from the engine. */
@NullMarked
package dev.tstar.fix;

import org.jspecify.annotations.NullMarked;
