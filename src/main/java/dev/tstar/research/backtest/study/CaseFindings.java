package dev.tstar.research.backtest.study;

import dev.tstar.research.backtest.Comparison;
import dev.tstar.research.backtest.Findings;

/**
 * What a study found on one market.
 *
 * @param tested the arrival algo and the TWAPs, with the placement under test
 * @param basic the same with basic placement, which is the yardstick
 */
public record CaseFindings(String name, String symbol, Findings findings, Comparison tested, Comparison basic) {}
