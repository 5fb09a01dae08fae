/** The production engine against the simulator's matching, on recorded markets and in simulated time. */
@NullMarked
package dev.tstar.research.backtest;

import org.jspecify.annotations.NullMarked;
