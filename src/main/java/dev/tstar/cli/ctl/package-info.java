/** The API's client for terminals. */
@NullMarked
package dev.tstar.cli.ctl;

import org.jspecify.annotations.NullMarked;
