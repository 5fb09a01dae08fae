package dev.tstar.journal;

import dev.tstar.journal.codec.Codec;
import dev.tstar.journal.codec.Decoder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.SortedMap;

/**
 * One FIX session's numbers and reports. A report goes from owed, to sent and unconfirmed, to confirmed; only
 * confirmed ones are ever forgotten. Not thread-safe.
 */
public final class SessionState {
    /** How far back a peer that lost its own store can still ask. */
    static final int MAX_CONFIRMED = 10_000;

    public static final Codec<SessionState> CODEC = new Codec<>(
            (out, session) -> out.number(session.nextSenderSeqNum)
                    .number(session.nextTargetSeqNum)
                    .time(session.creationNanos)
                    .list(Codec.TEXT, session.owed)
                    .value(NumberedTexts.CODEC, session.unconfirmed)
                    .value(NumberedTexts.CODEC, session.confirmed)
                    .value(OrderNumbers.CODEC, session.orders),
            SessionState::read);

    private ArrayDeque<String> owed = new ArrayDeque<>();
    private NumberedTexts unconfirmed = new NumberedTexts();
    private NumberedTexts confirmed = new NumberedTexts();
    private OrderNumbers orders = new OrderNumbers();
    private int nextSenderSeqNum = 1;
    private int nextTargetSeqNum = 1;
    private long creationNanos;

    public void apply(Entry.OfSession entry) {
        if (entry instanceof Entry.Owed report) {
            owed.addLast(report.message());
        } else if (entry instanceof Entry.Sent sent) {
            store(sent);
        } else if (entry instanceof Entry.NextSender next) {
            nextSenderSeqNum = next.seqNum();
            freeNumbersFrom(next.seqNum());
        } else if (entry instanceof Entry.NextTarget next) {
            nextTargetSeqNum = next.seqNum();
        } else if (entry instanceof Entry.Delivered delivered) {
            confirm(delivered.upToSeqNum());
        } else if (entry instanceof Entry.OrderSent order) {
            orders.add(order.seqNum(), order.clOrdId());
        } else if (entry instanceof Entry.OrderLost order) {
            orders.addLost(order.clOrdId());
        } else if (entry instanceof Entry.Reset reset) {
            nextSenderSeqNum = 1;
            nextTargetSeqNum = 1;
            creationNanos = reset.creationNanos();
            freeNumbersFrom(1);
        }
    }

    public int nextSenderSeqNum() {
        return nextSenderSeqNum;
    }

    public int nextTargetSeqNum() {
        return nextTargetSeqNum;
    }

    /** 0 until the first reset. */
    public long creationNanos() {
        return creationNanos;
    }

    /** A copy of the reports that can be sent again, between these numbers inclusive. */
    public SortedMap<Integer, String> sent(int fromSeqNum, int toSeqNum) {
        SortedMap<Integer, String> reports = confirmed.between(fromSeqNum, toSeqNum);
        reports.putAll(unconfirmed.between(fromSeqNum, toSeqNum));
        return reports;
    }

    /** The reports that need a number, oldest first. */
    public Collection<String> owed() {
        return Collections.unmodifiableCollection(owed);
    }

    /** Empty except for a venue's session. */
    public OrderNumbers orders() {
        return orders;
    }

    /** Of the reports that have a number. */
    public int unconfirmedCount() {
        return unconfirmed.size();
    }

    SessionState copy() {
        SessionState copy = new SessionState();
        copy.nextSenderSeqNum = nextSenderSeqNum;
        copy.nextTargetSeqNum = nextTargetSeqNum;
        copy.creationNanos = creationNanos;
        copy.owed = owed.clone();
        copy.unconfirmed = unconfirmed.copy();
        copy.confirmed = confirmed.copy();
        copy.orders = orders.copy();
        return copy;
    }

    boolean isUnused() {
        return nextSenderSeqNum == 1 && nextTargetSeqNum == 1 && creationNanos == 0 && owed.isEmpty();
    }

    private void store(Entry.Sent sent) {
        if (sent.wasOwed()) {
            owed.pollFirst();
        }
        freeNumbersFrom(sent.seqNum());
        unconfirmed.add(new NumberedTexts.Item(sent.seqNum(), sent.message()));
        nextSenderSeqNum = Math.max(nextSenderSeqNum, sent.seqNum() + 1);
    }

    private void confirm(int upToSeqNum) {
        for (NumberedTexts.Item report; (report = unconfirmed.pollFirstUpTo(upToSeqNum)) != null; ) {
            confirmed.add(report);
            confirmed.keepLast(MAX_CONFIRMED);
        }
    }

    private void freeNumbersFrom(int seqNum) {
        orders.forgetFrom(seqNum);
        for (NumberedTexts.Item report; (report = unconfirmed.pollLastFrom(seqNum)) != null; ) {
            owed.addFirst(report.text());
        }
        confirmed.removeFrom(seqNum);
    }

    private static SessionState read(Decoder in) {
        SessionState session = new SessionState();
        session.nextSenderSeqNum = in.integer();
        session.nextTargetSeqNum = in.integer();
        session.creationNanos = in.time();
        session.owed.addAll(in.list(Codec.TEXT));
        session.unconfirmed = in.value(NumberedTexts.CODEC);
        session.confirmed = in.value(NumberedTexts.CODEC);
        session.orders = in.since(2, () -> in.value(OrderNumbers.CODEC), session.orders);
        return session;
    }
}
