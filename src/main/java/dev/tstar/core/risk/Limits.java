package dev.tstar.core.risk;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one client may do in one instrument.
 *
 * @param maxOrderValue quantity times price times multiplier
 * @param maxPosition long or short, counting what is still working on that side
 * @param collarTicks how far through the far touch a child may be priced
 * @param maxMessagesPerSecond to the venue; cancels are counted but never held back
 * @param accounts the permitted values of Account(1); empty permits any, or none
 * @param maxFilledPerMinute bought and sold together; more than this throws the kill switch
 * @param maxOrdersPerSecond new parents and increases from the client
 * @param maxPriceThroughPercent how far through the mid a parent may be priced; null for no limit
 */
public record Limits(
        long maxOrderQty,
        BigDecimal maxOrderValue,
        long maxPosition,
        long maxChildQty,
        long collarTicks,
        int maxMessagesPerSecond,
        Set<String> accounts,
        long maxFilledPerMinute,
        int maxOrdersPerSecond,
        @Nullable Double maxPriceThroughPercent) {

    /** What an empty cell stands for. */
    public static final Limits DEFAULT =
            new Limits(10_000, new BigDecimal("5000000000"), 50_000, 1_000, 20, 100, Set.of(), 100_000, 10_000);

    /** With no limit on a parent's price. */
    public Limits(
            long maxOrderQty,
            BigDecimal maxOrderValue,
            long maxPosition,
            long maxChildQty,
            long collarTicks,
            int maxMessagesPerSecond,
            Set<String> accounts,
            long maxFilledPerMinute,
            int maxOrdersPerSecond) {
        this(
                maxOrderQty,
                maxOrderValue,
                maxPosition,
                maxChildQty,
                collarTicks,
                maxMessagesPerSecond,
                accounts,
                maxFilledPerMinute,
                maxOrdersPerSecond,
                null);
    }

    /** The tighter of each limit. The accounts are these, or the other's if these permit any. */
    Limits within(Limits other) {
        return new Limits(
                Math.min(maxOrderQty, other.maxOrderQty),
                maxOrderValue.min(other.maxOrderValue),
                Math.min(maxPosition, other.maxPosition),
                Math.min(maxChildQty, other.maxChildQty),
                Math.min(collarTicks, other.collarTicks),
                Math.min(maxMessagesPerSecond, other.maxMessagesPerSecond),
                accounts.isEmpty() ? other.accounts : accounts,
                Math.min(maxFilledPerMinute, other.maxFilledPerMinute),
                Math.min(maxOrdersPerSecond, other.maxOrdersPerSecond),
                Stream.of(maxPriceThroughPercent, other.maxPriceThroughPercent)
                        .filter(Objects::nonNull)
                        .min(Double::compare)
                        .orElse(null));
    }
}
