/**
 * The deterministic core. It is handed inputs and the time, and emits facts and messages; it touches no clock, thread,
 * socket or file.
 */
@NullMarked
package dev.tstar.core.engine;

import org.jspecify.annotations.NullMarked;
