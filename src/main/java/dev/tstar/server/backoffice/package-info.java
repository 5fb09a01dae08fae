/** The files that a back office takes and gives: fills, and start-of-day positions. */
@NullMarked
package dev.tstar.server.backoffice;

import org.jspecify.annotations.NullMarked;
