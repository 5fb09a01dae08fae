/** Instruments and books. Prices are whole ticks, quantities whole contracts, times nanoseconds since 1970. */
@NullMarked
package dev.tstar.core.market;

import org.jspecify.annotations.NullMarked;
