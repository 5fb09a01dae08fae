package dev.tstar.core.market;

import org.jspecify.annotations.Nullable;

/** One thing that a feed or a tape says about an instrument. */
public sealed interface BookChange {

    /** Empties the book. A snapshot is this, followed by everything the book holds. */
    record Clear() implements BookChange {}

    /** A price level's new size; 0 removes it. {@code orders} is 0 where the feed does not say. */
    record Level(Side side, long priceTicks, long size, int orders) implements BookChange {}

    /** Adds an order, or restates the one with that id. It keeps its place in the queue only if it shrinks. */
    record Order(String id, Side side, long priceTicks, long size) implements BookChange {}

    /** Removes an order. An id that was never seen is ignored: a tape may begin in mid-session. */
    record OrderGone(String id) implements BookChange {}

    /** A trade, which does not itself change the book. The aggressor is null where the feed does not say. */
    record Trade(@Nullable Side aggressor, long priceTicks, long size) implements BookChange {}
}
