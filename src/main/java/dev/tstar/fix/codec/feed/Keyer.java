package dev.tstar.fix.codec.feed;

import dev.tstar.core.market.BookChange;
import dev.tstar.fix.codec.FieldFault;
import java.util.List;

/** Works out which part of one instrument's book a bid or an offer refers to. */
interface Keyer {
    void apply(FeedEntry entry, List<BookChange> changes) throws FieldFault;

    /** The message is over. */
    default void finish(List<BookChange> changes) throws FieldFault {}

    default void clear() {}

    /** Whether an entry that names only this id is meant for this book. */
    default boolean holds(String id) {
        return false;
    }
}
