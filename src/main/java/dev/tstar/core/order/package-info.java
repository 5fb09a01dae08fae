/** Parents, children, the facts that change them, and the ledger that those facts add up to. */
@NullMarked
package dev.tstar.core.order;

import org.jspecify.annotations.NullMarked;
