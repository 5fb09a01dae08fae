/** The CSV files of a configuration folder. */
@NullMarked
package dev.tstar.server.config.tables;

import org.jspecify.annotations.NullMarked;
