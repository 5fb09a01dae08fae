package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.List;

/** Turns one instrument's bids and offers into book changes. There is one for each way that feeds identify an entry. */
interface Keyer {
    /** A feed may not grow a book past this many orders or rows. */
    int MAX_ENTRIES = 500_000;

    void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault;

    /** Called at the end of each message. */
    default void finish(List<BookChange> changes) throws FieldFault {}

    default void clear() {}

    /** Forgets the worst level or one of its orders, which has been pushed beyond the subscribed depth. */
    default void forget(BookChange removal) {}

    /** Whether the book has an order with this MDEntryID. */
    default boolean holds(String id) {
        return false;
    }
}
