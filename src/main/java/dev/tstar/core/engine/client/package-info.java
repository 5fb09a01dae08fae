/** The engine and the OMS: requests are validated and answered, and reports are written. */
@NullMarked
package dev.tstar.core.engine.client;

import org.jspecify.annotations.NullMarked;
