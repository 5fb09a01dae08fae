package dev.tstar.research.backtest;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import java.util.List;

/**
 * All that the orders of one start can see of a tape.
 *
 * @param levelLots the usual size of a level before the start
 * @param endNanos the end time of the longest order
 * @param vwapTicks of the recorded trades from the start to then; NaN if there were none
 * @param warmUp up to the start
 * @param snapshot the book at the start
 * @param events after the start, until the last order must have finished
 */
record TapeWindow(
        Instrument instrument,
        boolean byOrder,
        boolean snapshots,
        long levelLots,
        long endNanos,
        double vwapTicks,
        List<MarketEvent> warmUp,
        MarketEvent snapshot,
        List<MarketEvent> events) {
    /** Money for one tick of one contract. */
    double tickValue() {
        return tickValue(instrument);
    }

    static double tickValue(Instrument instrument) {
        return instrument.tickSize().value().multiply(instrument.multiplier()).doubleValue();
    }
}
