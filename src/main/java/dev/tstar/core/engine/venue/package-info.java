/**
 * Children at the venues. {@link dev.tstar.core.engine.venue.VenueReports} takes what a venue says, and
 * {@link dev.tstar.core.engine.venue.ChildState} is the table of what can become of a child.
 */
@NullMarked
package dev.tstar.core.engine.venue;

import org.jspecify.annotations.NullMarked;
