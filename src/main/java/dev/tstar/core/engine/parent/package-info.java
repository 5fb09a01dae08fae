/** Live parents at work: whether each may trade, and the gate that its children pass. */
@NullMarked
package dev.tstar.core.engine.parent;

import org.jspecify.annotations.NullMarked;
