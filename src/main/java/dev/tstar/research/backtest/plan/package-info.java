/** What a backtest is asked to run. */
@NullMarked
package dev.tstar.research.backtest.plan;

import org.jspecify.annotations.NullMarked;
