package dev.tstar.core.risk;

import dev.tstar.core.market.Side;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Position;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One limit on a position, long or short, and the positions that count towards it.
 *
 * @param holder the client whose position it is; null for an account's across all clients
 * @param pool the product or the symbol over which the position is summed
 * @param subject what is limited, such as {@code product ES}; empty for the order's own client and instrument
 * @param side BUY for the long position, SELL for the short one
 * @param shared whether other clients' positions count too. A denial then gives no figures, which would reveal theirs
 */
public record PositionLimit(
        @Nullable String holder,
        String pool,
        String subject,
        long maxQty,
        Side side,
        boolean shared,
        List<Part> parts) {

    /** A position, and the side on which it adds to the limited one. A spread's second leg adds on the other side. */
    record Part(Position position, Side side) {}

    /** How large it would be if everything on this side filled, and nothing on the other. */
    public long worstQty() {
        return parts.stream()
                .mapToLong(part -> part.position().worstQty(part.side()))
                .sum();
    }

    PoolUse use() {
        long netQty = 0;
        long buyingQty = 0;
        long sellingQty = 0;
        for (Part part : parts) {
            Side lengthening = side == Side.BUY ? part.side() : part.side().opposite();
            netQty += lengthening.sign() * part.position().netQty();
            buyingQty += part.position().workingQty(lengthening);
            sellingQty += part.position().workingQty(lengthening.opposite());
        }
        long worstQty = Math.max(netQty + buyingQty, sellingQty - netQty);
        return new PoolUse(holder, pool, subject, netQty, buyingQty, sellingQty, worstQty, maxQty);
    }

    boolean isSameAs(PositionLimit other) {
        return pool.equals(other.pool) && subject.equals(other.subject) && maxQty == other.maxQty && side == other.side;
    }

    /** The most that a child may add, counting the children in flight. It allocates nothing. */
    long roomQty() {
        long usedQty = 0;
        for (int i = 0; i < parts.size(); i++) {
            Part part = parts.get(i);
            usedQty += part.side().sign() * part.position().netQty()
                    + part.position().inFlightQty(part.side());
        }
        return maxQty - Math.max(0, usedQty);
    }

    Optional<Denial> check(long orderQty, long addedQty) {
        long worstQty = worstQty() + addedQty;
        if (worstQty <= maxQty) {
            return Optional.empty();
        }
        String text = shared
                ? "OrderQty(38) %d could take %s over the position limit".formatted(orderQty, subject)
                : "OrderQty(38) %d could take the position%s, with orders still working, to %d %s; the limit is %d"
                        .formatted(
                                orderQty,
                                subject.isEmpty() ? "" : " for " + subject,
                                worstQty,
                                side == Side.BUY ? "long" : "short",
                                maxQty);
        return Optional.of(new Denial(Denial.Code.MAX_POSITION, text));
    }
}
