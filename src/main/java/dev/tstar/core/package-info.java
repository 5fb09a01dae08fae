/** The deterministic part of tstar. It touches no clock, thread, socket or file. */
@NullMarked
package dev.tstar.core;

import org.jspecify.annotations.NullMarked;
