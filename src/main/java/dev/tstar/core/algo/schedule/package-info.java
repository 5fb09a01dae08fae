/** How much of a parent should be left at each moment: the horizon algo, the baselines and the target that follows them. */
@NullMarked
package dev.tstar.core.algo.schedule;

import org.jspecify.annotations.NullMarked;
