/** The stored form of entries, facts and snapshots. */
@NullMarked
package dev.tstar.journal.codec;

import org.jspecify.annotations.NullMarked;
