package dev.tstar.research.backtest.paper;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.backtest.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** One path of a market: a one-tick spread, equal levels, no trades. Each path has a day, and a seed, of its own. */
record SyntheticDay(Regime regime, Price price, int path) implements Recording.Events {
    static final long FIRST_START_NANOS = Nanos.of(Instant.parse("2000-01-03T12:00:00Z"));
    static final long DAY_NANOS = 24 * Nanos.HOUR;
    static final int ORDER_MINUTES = 60;

    private static final Instrument INSTRUMENT =
            Instrument.future("SYNTHETIC", TickSize.of("1"), null, Recording.VENUE);
    private static final long FIRST_BID_TICKS = 20_000;
    private static final int LEVELS = 40;
    private static final int STEP_SECONDS = 2;
    private static final int WARM_UP_SECONDS = 1_800;

    Recording recording() {
        return new Recording("path " + path, INSTRUMENT, this);
    }

    @Override
    public void forEachWhile(Predicate<MarketEvent> listener) {
        // Random's sequence is specified, so the pictures are the same on every JVM; but near seeds begin alike.
        Random random = new Random(new SplittableRandom(path).nextLong());
        Book book = new Book();
        double offsetTicks = 0;
        boolean wanted = true;
        for (int second = -WARM_UP_SECONDS; wanted && second <= 60 * (ORDER_MINUTES + 1); second += STEP_SECONDS) {
            double minute = Math.max(0, second / 60.0);
            offsetTicks += regime.sigmaTicks(minute) * Math.sqrt(STEP_SECONDS) * random.nextGaussian()
                    - price.pullPerSecond() * STEP_SECONDS * offsetTicks;
            List<BookChange> changes =
                    changes(book, FIRST_BID_TICKS + Math.round(offsetTicks), Math.round(regime.lotsPerLevel(minute)));
            book.apply(changes);
            long timeNanos = FIRST_START_NANOS + path * DAY_NANOS + second * Nanos.SECOND;
            wanted = listener.test(new MarketEvent(timeNanos, INSTRUMENT.symbol(), changes));
        }
    }

    /** The touch is always restated, so that the feed is never silent. */
    private static List<BookChange> changes(Book book, long bidTicks, long lots) {
        List<BookChange> changes = new ArrayList<>();
        for (Side side : Side.values()) {
            Ladder ladder = book.side(side);
            long touchTicks = side == Side.BUY ? bidTicks : bidTicks + 1;
            for (int level = 0; level < ladder.depth(); level++) {
                long behind = side.ticksThrough(touchTicks, ladder.priceTicks(level));
                if (behind < 0 || behind >= LEVELS) {
                    changes.add(new BookChange.Level(side, ladder.priceTicks(level), 0, 0));
                }
            }
            for (long behind = 0; behind < LEVELS; behind++) {
                long priceTicks = touchTicks - side.sign() * behind;
                if (behind == 0 || ladder.sizeAt(priceTicks) != lots) {
                    changes.add(new BookChange.Level(side, priceTicks, lots, 0));
                }
            }
        }
        return changes;
    }
}
