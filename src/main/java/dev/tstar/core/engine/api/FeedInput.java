package dev.tstar.core.engine.api;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.PriceLimits;
import java.util.List;

/** News of one instrument from the feed. */
public sealed interface FeedInput extends Input {
    String symbol();

    /** Changes that happened together. A snapshot begins with {@link BookChange.Clear}. */
    record Update(String symbol, List<BookChange> changes) implements FeedInput {}

    /** A gap, a bad entry or a dropped link: the book is void until the next snapshot. */
    record Lost(String symbol, String reason) implements FeedInput {}

    /** Whether it trades continuously, as against a halt, a pre-open or a close. It does until told otherwise. */
    record Status(String symbol, boolean trading) implements FeedInput {}

    /** Its market is open, and the feed has not said since the last gap whether the instrument itself is halted. */
    record MarketOpen(String symbol) implements FeedInput {}

    /** The day's price limits, which replace any stated before. */
    record DailyLimits(String symbol, PriceLimits limits) implements FeedInput {}

    /** The feed will not supply it. Parents are denied until a snapshot comes. */
    record Refused(String symbol, String reason) implements FeedInput {}
}
