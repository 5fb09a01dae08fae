package dev.tstar.system;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Two wandering books, one of them below zero, with gaps, halts and crossed spells. */
final class SimulatedFeed {
    static final List<Instrument> INSTRUMENTS = List.of(
            Instrument.future("UP", TickSize.of("0.25"), 750.0, SimulatedVenue.NAME),
            Instrument.future("DOWN", TickSize.of("0.05"), 100.0, SimulatedVenue.NAME));

    private static final int DEPTH = 3;

    private final Timeline time;
    private final Map<String, Long> bidTicks = new HashMap<>(Map.of("UP", 20_000L, "DOWN", -25L));

    SimulatedFeed(Timeline time) {
        this.time = time;
    }

    static Instrument instrument(String symbol) {
        return INSTRUMENTS.stream()
                .filter(each -> each.symbol().equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    long bidTicks(String symbol) {
        return bidTicks.get(symbol);
    }

    FeedInput snapshot(String symbol) {
        long bid = bidTicks(symbol);
        long spreadTicks = time.chance(0.02) ? -1 : 1;
        List<BookChange> changes = new ArrayList<>(List.of(new BookChange.Clear()));
        for (int level = 0; level < DEPTH; level++) {
            changes.add(new BookChange.Level(Side.BUY, bid - level, time.between(5, 80), (int) time.between(1, 5)));
            changes.add(new BookChange.Level(
                    Side.SELL, bid + spreadTicks + level, time.between(5, 80), (int) time.between(1, 5)));
        }
        return new FeedInput.Update(symbol, changes);
    }

    FeedInput next() {
        String symbol = time.oneOf(INSTRUMENTS).symbol();
        if (time.chance(0.01)) {
            return new FeedInput.Lost(symbol, "gap");
        } else if (time.chance(0.1)) {
            return new FeedInput.Status(symbol, time.chance(0.9));
        } else if (time.chance(0.4)) {
            Side aggressor = time.oneOf(List.of(Side.values()));
            long priceTicks = bidTicks(symbol) + (aggressor == Side.BUY ? 1 : 0);
            return new FeedInput.Update(
                    symbol, List.of(new BookChange.Trade(aggressor, priceTicks, time.between(1, 30))));
        }
        bidTicks.merge(symbol, time.chance(0.3) ? time.between(-1, 1) : 0, Long::sum);
        return snapshot(symbol);
    }
}
