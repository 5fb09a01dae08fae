/** What the algos estimate from the feed: volatility, trade flow and the chance of a fill. */
@NullMarked
package dev.tstar.core.algo.signal;

import org.jspecify.annotations.NullMarked;
