package dev.tstar.core.risk;

import org.jspecify.annotations.Nullable;

/**
 * How much is used of a position limit that counts more than one client's position in one instrument.
 *
 * @param client whose position it is; null for an account's across all clients
 * @param pool the product or the symbol over which the position is summed
 * @param limit the row that sets it, such as {@code product ES, account FUND7}
 * @param worstQty how far long or short it would be if one side filled and the other did not
 */
public record PoolUse(
        @Nullable String client,
        String pool,
        String limit,
        long netQty,
        long buyingQty,
        long sellingQty,
        long worstQty,
        long maxPosition) {}
