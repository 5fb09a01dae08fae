/** Passwords and tokens: compared in constant time, and never printed. */
@NullMarked
package dev.tstar.fix.config.secret;

import org.jspecify.annotations.NullMarked;
