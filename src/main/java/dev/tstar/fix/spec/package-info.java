/** What tstar publishes about its FIX: the dictionary with our tags, and FIXatdl. */
@NullMarked
package dev.tstar.fix.spec;

import org.jspecify.annotations.NullMarked;
