/** Recorded markets: readers for vendors' formats and the plain CSV, and a recorder that writes the latter. */
@NullMarked
package dev.tstar.research.tape;

import org.jspecify.annotations.NullMarked;
