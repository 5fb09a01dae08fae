/** Children at the venues: what is said of them, what is asked about them, and their fills. */
@NullMarked
package dev.tstar.core.engine.venue;

import org.jspecify.annotations.NullMarked;
