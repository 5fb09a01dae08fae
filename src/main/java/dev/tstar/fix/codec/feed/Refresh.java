package dev.tstar.fix.codec.feed;

import com.google.common.primitives.Ints;
import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.codec.FieldFault;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import quickfix.field.HighLimitPrice;
import quickfix.field.LastFragment;
import quickfix.field.LowLimitPrice;
import quickfix.field.MDReqID;
import quickfix.field.MarketDepth;
import quickfix.field.MsgType;
import quickfix.field.NoMDEntries;
import quickfix.field.PossDupFlag;
import quickfix.field.RptSeq;
import quickfix.field.SendingTime;
import quickfix.field.TotalVolumeTraded;

/** A snapshot (35=W) or an incremental refresh (35=X), read in one pass. It is reused from message to message. */
final class Refresh {
    /** The fields outside the entries. */
    final FeedEntry common = new FeedEntry();

    @Nullable
    String requestId;

    @Nullable
    String sendingTime;

    boolean isSnapshot;
    boolean resent;

    /** LastFragment(893), or {@link FeedEntry#NONE}. */
    char lastFragment;

    long statedDepth;
    long totalVolume;

    private final List<FeedEntry> entries = new ArrayList<>();
    private final int maxEntries;
    private final int[] statusTags;
    private final int lowestStatusTag;
    private int size;

    Refresh(int maxEntries, Set<Integer> statusTags) {
        this.maxEntries = maxEntries;
        this.statusTags = Ints.toArray(statusTags);
        lowestStatusTag = statusTags.stream().min(Integer::compare).orElse(0);
    }

    /** Moves the cursor to MsgType(35) and gives it, or '?' if it is absent or longer than one character. */
    static char skipToMsgType(FieldCursor field) {
        while (field.next()) {
            if (field.tag() == MsgType.FIELD) {
                return field.character();
            }
        }
        return '?';
    }

    /** Reads what follows MsgType(35). After a fault, {@link #common} still holds what came before the entries. */
    void read(FieldCursor field, boolean snapshot) throws FieldFault {
        reset(snapshot);
        long count = FeedEntry.ABSENT;
        int delimiter = 0;
        FeedEntry entry = common;
        while (field.next()) {
            int tag = field.tag();
            if (tag < 0) {
                throw new FieldFault(NoMDEntries.FIELD, "comes with text that is no field");
            } else if (tag == NoMDEntries.FIELD) {
                count = count(field);
            } else if (tag >= lowestStatusTag && Ints.contains(statusTags, tag)) {
                (snapshot ? common : entry).tradingStatus = field.whole();
            } else if (snapshot && isOfWholeSnapshot(tag)) {
                common.read(field);
            } else if (!readMessageField(field)) {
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

    boolean hasEntry(Predicate<FeedEntry> test) {
        return entries.subList(0, size).stream().anyMatch(test);
    }

    FeedEntry entry(int index) {
        return entries.get(index);
    }

    private void reset(boolean snapshot) {
        common.reset();
        requestId = null;
        sendingTime = null;
        isSnapshot = snapshot;
        resent = false;
        lastFragment = FeedEntry.NONE;
        statedDepth = FeedEntry.ABSENT;
        totalVolume = FeedEntry.ABSENT;
        size = 0;
    }

    private static boolean isOfWholeSnapshot(int tag) {
        return tag == RptSeq.FIELD
                || tag == LowLimitPrice.FIELD
                || tag == HighLimitPrice.FIELD
                || InstrumentFields.includes(tag);
    }

    /** Takes a field that is about the whole message, wherever it stands. False if it is not one. */
    private boolean readMessageField(FieldCursor field) {
        switch (field.tag()) {
            case MDReqID.FIELD -> requestId = field.value();
            case SendingTime.FIELD -> sendingTime = field.value();
            case PossDupFlag.FIELD -> resent = field.character() == 'Y';
            case LastFragment.FIELD -> lastFragment = field.character();
            case MarketDepth.FIELD -> statedDepth = field.whole();
            case TotalVolumeTraded.FIELD -> totalVolume = field.whole();
            default -> {
                return false;
            }
        }
        return true;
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
