package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.fix.codec.FieldFault;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The books that a decoder keeps: those of a session's subscriptions, or those found in a log. */
interface BookDirectory {
    /** The book that these fields name; null if they name some other instrument. Throws if there is no telling. */
    @Nullable
    FeedBook find(FeedEntry fields, Refresh message) throws FieldFault;

    Collection<FeedBook> all();

    /** Makes a book void, because a message about it could not be read or did not fit it. */
    default FeedInput onFault(FeedBook book, FieldFault fault) {
        return book.makeVoid(fault.reason());
    }
}
