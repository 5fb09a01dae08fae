package dev.tstar.research.backtest;

import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Side;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * The markets of one start: a window for each leg, or just one for an outright.
 *
 * @param ratios each leg's contracts in one unit, negative for a leg that is sold when the unit is bought
 * @param warmUp of all legs, in time order
 * @param events likewise
 */
record StartWindows(List<TapeWindow> legs, List<Long> ratios, List<MarketEvent> warmUp, List<MarketEvent> events) {
    static StartWindows of(TapeWindow outright) {
        return new StartWindows(List.of(outright), List.of(1L), outright.warmUp(), outright.events());
    }

    static StartWindows of(List<TapeWindow> legs, List<Long> ratios) {
        return new StartWindows(legs, ratios, merged(legs, TapeWindow::warmUp), merged(legs, TapeWindow::events));
    }

    long startNanos() {
        return legs.get(0).snapshot().timeNanos();
    }

    Side sideOf(int leg, Side ofUnit) {
        return ratios.get(leg) > 0 ? ofUnit : ofUnit.opposite();
    }

    private static List<MarketEvent> merged(List<TapeWindow> legs, Function<TapeWindow, List<MarketEvent>> part) {
        return legs.stream()
                .flatMap(leg -> part.apply(leg).stream())
                .sorted(Comparator.comparingLong(MarketEvent::timeNanos))
                .toList();
    }
}
