/** Reads and checks a configuration folder: {@code router.cfg}, {@code instruments.csv} and {@code limits.csv}. */
@NullMarked
package dev.tstar.server.config;

import org.jspecify.annotations.NullMarked;
