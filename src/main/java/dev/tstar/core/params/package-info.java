/** The strategy parameters, declared once. Parsing, the dictionary, FIXatdl, flags and specs all come from here. */
@NullMarked
package dev.tstar.core.params;

import org.jspecify.annotations.NullMarked;
