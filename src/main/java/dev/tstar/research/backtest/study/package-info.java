/** One backtest for each of many markets, pooled into ratios of scores. */
@NullMarked
package dev.tstar.research.backtest.study;

import org.jspecify.annotations.NullMarked;
