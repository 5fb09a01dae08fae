/** The four experiments of section 8 of Darby's paper, on synthetic markets. */
@NullMarked
package dev.tstar.research.backtest.paper;

import org.jspecify.annotations.NullMarked;
