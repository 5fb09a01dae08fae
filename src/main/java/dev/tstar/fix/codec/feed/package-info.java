/** Translation of a market-data session into changes of books. */
@NullMarked
package dev.tstar.fix.codec.feed;

import org.jspecify.annotations.NullMarked;
