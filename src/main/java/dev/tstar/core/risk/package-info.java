/** Pre-trade limits, throttles and breakers. */
@NullMarked
package dev.tstar.core.risk;

import org.jspecify.annotations.NullMarked;
