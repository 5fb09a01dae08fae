/** Transaction cost analysis: what each parent cost and why its children were sent, worked out from facts alone. */
@NullMarked
package dev.tstar.research.tca;

import org.jspecify.annotations.NullMarked;
