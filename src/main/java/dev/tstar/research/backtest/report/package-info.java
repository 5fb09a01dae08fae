/** A backtest's findings as text, JSON, CSV and a page. */
@NullMarked
package dev.tstar.research.backtest.report;

import org.jspecify.annotations.NullMarked;
