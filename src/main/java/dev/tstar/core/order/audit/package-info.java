/** Orders as people read of them: audit events, benchmarks and costs. */
@NullMarked
package dev.tstar.core.order.audit;

import org.jspecify.annotations.NullMarked;
