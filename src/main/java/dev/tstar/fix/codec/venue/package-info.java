/** Translation between a venue's messages and the engine's terms. */
@NullMarked
package dev.tstar.fix.codec.venue;

import org.jspecify.annotations.NullMarked;
