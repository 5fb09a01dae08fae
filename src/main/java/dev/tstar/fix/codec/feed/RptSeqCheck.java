package dev.tstar.fix.codec.feed;

import dev.tstar.fix.codec.FieldFault;
import quickfix.field.RptSeq;

/** Follows RptSeq(83), by which a feed numbers one instrument's updates, to find repeats and gaps. */
final class RptSeqCheck {
    private long last = FeedEntry.ABSENT;
    private boolean advancedInThisMessage;

    void restartAt(long number) {
        last = number < 0 ? FeedEntry.ABSENT : number;
        advancedInThisMessage = true;
    }

    void endMessage() {
        advancedInThisMessage = false;
    }

    /** Whether the number has been seen before. 1 is not a repeat: it says that the feed has started again. */
    boolean isRepeat(long number) {
        return last != FeedEntry.ABSENT && number > 1 && number <= last;
    }

    /** True for the next update, and false for a repeat. Throws if updates are missing. */
    boolean accepts(long number) throws FieldFault {
        // Some feeds number messages rather than entries.
        if (number == FeedEntry.ABSENT || (advancedInThisMessage && number == last)) {
            return true;
        }
        if (number < 0) {
            throw new FieldFault(RptSeq.FIELD, "is not a whole number");
        }
        if (last != FeedEntry.ABSENT) {
            if ((number == 1 && last > 1) || number > last + 1) {
                throw new FieldFault(RptSeq.FIELD, "went from " + last + " to " + number);
            }
            if (number <= last) {
                return false;
            }
        }
        last = number;
        advancedInThisMessage = true;
        return true;
    }
}
