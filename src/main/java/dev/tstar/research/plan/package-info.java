/** The pre-trade calculator: what the model would do with an order if a given book stayed as it is. */
@NullMarked
package dev.tstar.research.plan;

import org.jspecify.annotations.NullMarked;
