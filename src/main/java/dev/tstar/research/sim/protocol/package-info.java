/** What a member asks of the simulated exchange, and what it is told. */
@NullMarked
package dev.tstar.research.sim.protocol;

import org.jspecify.annotations.NullMarked;
