package dev.tstar.fix.codec.feed;

import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.fix.codec.FieldFault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies snapshots and incremental refreshes to the books that they name. The live feed and FIX logs both use it. */
final class RefreshDecoder {
    private final BookDirectory books;
    private final boolean mayHoldOrders;
    private final List<FeedBook> touched = new ArrayList<>();

    RefreshDecoder(BookDirectory books, boolean mayHoldOrders) {
        this.books = books;
        this.mayHoldOrders = mayHoldOrders;
    }

    /** Returns the snapshot's book, or null if it is of some other instrument. Throws if there is no telling. */
    @Nullable
    FeedBook snapshot(Refresh message, List<FeedInput> inputs) throws FieldFault {
        FeedBook book = books.find(message.common, message);
        // A resent snapshot is old. It keeps a live book in step with the updates resent after it, and revives none.
        if (book != null && (book.isLive() || !message.resent)) {
            try {
                book.snapshot(message, inputs);
            } catch (FieldFault fault) {
                inputs.add(books.onFault(book, fault));
            }
        }
        return book;
    }

    /** Throws if there is no telling which instrument an entry is of. The caller must then void every book. */
    void incremental(Refresh message, List<FeedInput> inputs) throws FieldFault {
        touched.clear();
        InstrumentFields previous = message.common.instrument;
        FeedBook book = null;
        for (int i = 0; i < message.size(); i++) {
            FeedEntry entry = message.entry(i);
            // An entry is of the instrument that it names, or of the order that it names, or else of the entry before.
            boolean named = entry.instrument.namesContract() || (i == 0 && previous.namesContract());
            FeedBook holder = named ? null : holderOfOrder(entry, book, i == 0);
            if (holder != null) {
                book = holder;
            } else if (named || i == 0) {
                entry.instrument.inheritFrom(previous);
                previous = entry.instrument;
                book = books.find(entry, message);
            }
            if (book != null) {
                update(book, entry, message, inputs);
            }
        }
        for (FeedBook each : touched) {
            try {
                each.finishUpdate(inputs);
            } catch (FieldFault fault) {
                inputs.add(books.onFault(each, fault));
            }
        }
    }

    private void update(FeedBook book, FeedEntry entry, Refresh message, List<FeedInput> inputs) {
        if (touched.isEmpty()) {
            book.readStatusAndLimits(message.common, inputs);
        }
        if (!touched.contains(book)) {
            touched.add(book);
        }
        book.readStatusAndLimits(entry, inputs);
        try {
            book.update(entry, message);
        } catch (FieldFault fault) {
            inputs.add(books.onFault(book, fault));
        }
    }

    /** The one book that holds the order which an entry changes or deletes, unless that may be the previous entry's. */
    private @Nullable FeedBook holderOfOrder(FeedEntry entry, @Nullable FeedBook previous, boolean first) {
        String id = entry.refId == null ? entry.id : entry.refId;
        if (!mayHoldOrders || id == null || entry.action == FeedEntry.NEW || entry.action == FeedEntry.NONE) {
            return null;
        }
        // Ids may repeat across instruments, and a void or foreign book's ids are unknown.
        if (!first && (previous == null || !previous.isLive() || previous.holds(id))) {
            return null;
        }
        List<FeedBook> holders =
                books.all().stream().filter(book -> book.holds(id)).toList();
        return holders.size() == 1 ? holders.get(0) : null;
    }
}
