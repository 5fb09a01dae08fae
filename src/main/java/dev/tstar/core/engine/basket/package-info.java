/** Baskets and legged spreads: one horizon for all legs, the bound on legging, the net limit and hedging. */
@NullMarked
package dev.tstar.core.engine.basket;

import org.jspecify.annotations.NullMarked;
