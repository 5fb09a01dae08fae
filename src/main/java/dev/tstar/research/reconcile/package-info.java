/** Compares the journal's fills with a venue's statement. */
@NullMarked
package dev.tstar.research.reconcile;

import org.jspecify.annotations.NullMarked;
