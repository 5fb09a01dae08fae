package dev.tstar.journal;

import dev.tstar.journal.codec.Codec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The sequence numbers under which a venue session sent its latest orders. When the venue asks for a number again, it
 * tells which order never arrived, even after a crash.
 */
public final class OrderNumbers {
    /** Only orders that are in flight can be lost, and those are the latest. */
    static final int MAX_KEPT = 10_000;

    static final Codec<OrderNumbers> CODEC = new Codec<>(
            (out, orders) -> out.value(NumberedTexts.CODEC, orders.clOrdIds)
                    .list(Codec.TEXT, orders.lost)
                    .flag(orders.used),
            in -> {
                OrderNumbers orders = new OrderNumbers();
                orders.clOrdIds = in.value(NumberedTexts.CODEC);
                orders.lost.addAll(in.list(Codec.TEXT));
                orders.used = in.flag();
                return orders;
            });

    private NumberedTexts clOrdIds = new NumberedTexts();
    private final Deque<String> lost = new ArrayDeque<>();

    private boolean used;

    /** False until the first order is recorded, and so in a journal of format 1, which kept no such numbers. */
    public boolean isUsed() {
        return used;
    }

    /** The ClOrdIDs of the orders sent between these numbers, inclusive. */
    public List<String> between(int fromSeqNum, int toSeqNum) {
        return List.copyOf(clOrdIds.between(fromSeqNum, toSeqNum).values());
    }

    /** The ClOrdIDs of the latest orders that never reached the venue. */
    public List<String> lost() {
        return List.copyOf(lost);
    }

    OrderNumbers copy() {
        OrderNumbers copy = new OrderNumbers();
        copy.clOrdIds = clOrdIds.copy();
        copy.lost.addAll(lost);
        copy.used = used;
        return copy;
    }

    void add(int seqNum, String clOrdId) {
        used = true;
        clOrdIds.add(new NumberedTexts.Item(seqNum, clOrdId));
        clOrdIds.keepLast(MAX_KEPT);
    }

    void addLost(String clOrdId) {
        lost.addLast(clOrdId);
        if (lost.size() > MAX_KEPT) {
            lost.removeFirst();
        }
    }

    /** Those numbers will be used again, for other messages. */
    void forgetFrom(int seqNum) {
        clOrdIds.removeFrom(seqNum);
    }
}
