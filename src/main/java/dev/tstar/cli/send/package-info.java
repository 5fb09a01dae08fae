/** A small OMS, behind {@code send} and {@code demo}. */
@NullMarked
package dev.tstar.cli.send;

import org.jspecify.annotations.NullMarked;
