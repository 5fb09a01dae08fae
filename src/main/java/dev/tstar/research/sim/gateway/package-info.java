/** The simulator's FIX sessions: the exchange's side of the router's venue and market data sessions. */
@NullMarked
package dev.tstar.research.sim.gateway;

import org.jspecify.annotations.NullMarked;
