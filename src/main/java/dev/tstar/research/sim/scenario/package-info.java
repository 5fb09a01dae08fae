/** Scenario files: what the simulator does wrong, and what its markets do, and when. */
@NullMarked
package dev.tstar.research.sim.scenario;

import org.jspecify.annotations.NullMarked;
