/** What a venue or a feed does differently from stock FIX, read from a dialect file. */
@NullMarked
package dev.tstar.fix.dialect;

import org.jspecify.annotations.NullMarked;
