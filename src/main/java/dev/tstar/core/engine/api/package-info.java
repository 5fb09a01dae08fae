/** What goes into the engine and what comes out, in the product's terms and not FIX's. */
@NullMarked
package dev.tstar.core.engine.api;

import org.jspecify.annotations.NullMarked;
