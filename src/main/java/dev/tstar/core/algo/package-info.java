/** Traders, who place a parent's children, and the market that they share. */
@NullMarked
package dev.tstar.core.algo;

import org.jspecify.annotations.NullMarked;
