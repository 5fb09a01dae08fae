/** Chooses the price, size and moment of each child. */
@NullMarked
package dev.tstar.core.algo.placement;

import org.jspecify.annotations.NullMarked;
