package dev.tstar.fix.codec.feed;

import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.field.MDReqID;
import quickfix.field.NoMDEntries;
import quickfix.field.PossDupFlag;
import quickfix.field.RptSeq;
import quickfix.field.SecurityID;
import quickfix.field.SecurityTradingStatus;
import quickfix.field.Symbol;

/** A snapshot or an incremental refresh, read in one pass. Reused from message to message. */
final class Refresh {
    /** What comes before the group, and so holds for every entry. */
    final FeedEntry common = new FeedEntry();

    @Nullable
    String requestId;

    boolean resent;
    long tradingStatus;

    private final List<FeedEntry> entries = new ArrayList<>();
    private final int maxEntries;
    private int size;

    Refresh(int maxEntries) {
        this.maxEntries = maxEntries;
    }

    /** Reads the rest of the message. After a fault, {@link #common} still holds what came before the group. */
    void read(FieldCursor field, boolean snapshot) throws FieldFault {
        common.reset();
        requestId = null;
        resent = false;
        tradingStatus = FeedEntry.ABSENT;
        size = 0;
        long count = FeedEntry.ABSENT;
        int delimiter = 0;
        FeedEntry entry = common;
        while (field.next()) {
            int tag = field.tag();
            if (tag == NoMDEntries.FIELD) {
                count = count(field);
            } else if (tag == MDReqID.FIELD) {
                requestId = field.value();
            } else if (tag == PossDupFlag.FIELD) {
                resent = field.character() == 'Y';
            } else if (tag == SecurityTradingStatus.FIELD) {
                tradingStatus = field.whole();
            } else if (snapshot && (tag == Symbol.FIELD || tag == SecurityID.FIELD || tag == RptSeq.FIELD)) {
                common.read(field);
            } else if (tag < 0) {
                throw new FieldFault(NoMDEntries.FIELD, "comes with text that is no field");
            } else {
                // Whichever field the feed puts first begins each entry.
                if (delimiter == 0 && count != FeedEntry.ABSENT && count > 0) {
                    delimiter = tag;
                }
                if (tag == delimiter) {
                    entry = nextEntry(count);
                }
                entry.read(field);
            }
        }
        if (size != count) {
            throw new FieldFault(
                    NoMDEntries.FIELD,
                    count == FeedEntry.ABSENT ? "is missing" : "says " + count + " entries, but there are " + size);
        }
    }

    int size() {
        return size;
    }

    FeedEntry entry(int index) {
        return entries.get(index);
    }

    private long count(FieldCursor field) throws FieldFault {
        long count = field.whole();
        if (count < 0 || count > maxEntries) {
            throw FieldFault.mustBe(NoMDEntries.FIELD, "from 0 to " + maxEntries, field.value());
        }
        return count;
    }

    private FeedEntry nextEntry(long count) throws FieldFault {
        if (size >= count) {
            throw new FieldFault(NoMDEntries.FIELD, "says " + count + " entries, but there are more");
        }
        if (size == entries.size()) {
            entries.add(new FeedEntry());
        }
        FeedEntry entry = entries.get(size++);
        entry.reset();
        return entry;
    }
}
