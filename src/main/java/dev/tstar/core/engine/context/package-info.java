/** What the parts of the engine share: the time, timers, ids and the recording of facts. */
@NullMarked
package dev.tstar.core.engine.context;

import org.jspecify.annotations.NullMarked;
