/**
 * A simulated exchange, with no FIX in it. Everything runs on the caller's thread and clock, and the same calls give
 * the same results.
 */
@NullMarked
package dev.tstar.research.sim;

import org.jspecify.annotations.NullMarked;
