package dev.tstar.fix.codec.feed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tstar.fix.codec.FieldCursor;
import dev.tstar.fix.spec.Dictionaries;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import quickfix.field.MsgSeqNum;
import quickfix.field.PossDupFlag;
import quickfix.field.SenderCompID;
import quickfix.field.SendingTime;
import quickfix.field.TargetCompID;

/**
 * The header of an incremental refresh that the session has accepted. The next one would pass the same checks if it differs
 * only in its length, its sequence number and the decimals of its SendingTime(52).
 */
public final class TickHeader {
    private static final int DECIMALS_FROM = "YYYYMMDD-HH:MM:SS.".length();

    /** ApplVerID, CstmApplVerID and ApplExtID. */
    private static final Set<Integer> FIXT_TAGS = Set.of(1128, 1129, 1156);

    private static final char SOH = '\u0001';

    /** Up to the value of BodyLength(9). */
    private final String prefix;

    /** From MsgType(35) up to the first value of the body, so that a longer header does not match. */
    private final byte[] pattern;

    private final Span seqNum;
    private final Span sendingTime;
    private final int bodyStart;

    /** Where a value lies in the pattern. */
    private record Span(int start, int end) {}

    private TickHeader(String prefix, byte[] pattern, Span seqNum, Span sendingTime, int bodyStart) {
        this.prefix = prefix;
        this.pattern = pattern;
        this.seqNum = seqNum;
        this.sendingTime = sendingTime;
        this.bodyStart = bodyStart;
    }

    /** Null if the message was resent, or its header lacks a field that the session checks, or repeats one. */
    public static @Nullable TickHeader of(String accepted) {
        FieldCursor field = new FieldCursor(accepted);
        // The framer has seen to it that BeginString(8) and BodyLength(9) come first.
        field.next();
        field.next();
        String prefix = accepted.substring(0, field.valueStart());
        int from = field.valueEnd() + 1;
        int bodyStart = 0;
        Map<Integer, Span> spans = new HashMap<>();
        while (field.next() && (Dictionaries.isHeaderField(field.tag()) || FIXT_TAGS.contains(field.tag()))) {
            Span span = new Span(field.valueStart() - from, field.valueEnd() - from);
            if (spans.put(field.tag(), span) != null
                    || (field.tag() == PossDupFlag.FIELD && field.character() != 'N')) {
                return null;
            }
            bodyStart = span.end + 1;
        }
        Span seqNum = spans.get(MsgSeqNum.FIELD);
        Span time = spans.get(SendingTime.FIELD);
        boolean namesBothSides = spans.containsKey(SenderCompID.FIELD) && spans.containsKey(TargetCompID.FIELD);
        if (seqNum == null || time == null || !namesBothSides || field.valueStart() - from < bodyStart) {
            return null;
        }
        byte[] pattern = accepted.substring(from, field.valueStart()).getBytes(ISO_8859_1);
        return new TickHeader(prefix, pattern, seqNum, time, bodyStart);
    }

    /** If the message has this header and this sequence number, returns a cursor before its body. Otherwise null. */
    public @Nullable FieldCursor bodyOf(String text, int expectedSeqNum) {
        int from = text.indexOf(SOH, prefix.length()) + 1;
        if (!text.startsWith(prefix) || from + pattern.length > text.length() || !setSeqNum(expectedSeqNum)) {
            return null;
        }
        for (int at = sendingTime.start + DECIMALS_FROM; at < sendingTime.end; at++) {
            char digit = text.charAt(from + at);
            if (digit < '0' || digit > '9') {
                return null;
            }
            pattern[at] = (byte) digit;
        }
        FieldCursor cursor = new FieldCursor(text, from + bodyStart);
        return cursor.hasAt(from, pattern) ? cursor : null;
    }

    /** Of the last message that had this header. */
    public String sendingTime() {
        return new String(pattern, sendingTime.start, sendingTime.end - sendingTime.start, ISO_8859_1);
    }

    /** False if the number needs more digits than the header has. */
    private boolean setSeqNum(int number) {
        int rest = number;
        for (int at = seqNum.end - 1; at >= seqNum.start; at--, rest /= 10) {
            pattern[at] = (byte) ('0' + rest % 10);
        }
        return rest == 0;
    }
}
