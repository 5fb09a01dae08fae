package dev.tstar.core.engine.api;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * What the engine must know of a venue's dialect.
 *
 * @param answersInOrder the venue finishes with each request before it answers the next. Its "unknown order" then
 *     proves that an earlier order never arrived
 * @param takesStatusRequests false if it has no OrderStatusRequest(H). The engine then asks with a cancel
 * @param takesIoc false if it refuses immediate-or-cancel orders. The engine then crosses with a day order and a cancel
 * @param takesReplaces false if it has no OrderCancelReplaceRequest(G). The engine then cancels a child that is too large
 * @param maxMessagesPerSecond the most requests that its session may be sent within a second, or {@link #NO_LIMIT}
 * @param digitsOnlyClOrdIds a ClOrdID may hold only the digits 0 to 9
 * @param maxClOrdIdLength in characters, from {@link #MIN_CL_ORD_ID_LENGTH} up. A venue with either rule gets ClOrdIDs of twelve digits
 */
public record VenueTraits(
        boolean answersInOrder,
        boolean takesStatusRequests,
        boolean takesIoc,
        boolean takesReplaces,
        int maxMessagesPerSecond,
        boolean digitsOnlyClOrdIds,
        int maxClOrdIdLength) {
    public static final int NO_LIMIT = Integer.MAX_VALUE;

    /** Shorter ids could not be kept from repeating. */
    public static final int MIN_CL_ORD_ID_LENGTH = 12;

    /** A venue that follows FIX 4.4, and promises nothing about the order of its answers. */
    public static final VenueTraits STANDARD = new VenueTraits(false, true, true, true, NO_LIMIT, false, NO_LIMIT);

    public VenueTraits {
        checkArgument(maxMessagesPerSecond > 0, "the message rate must be at least 1, not %s", maxMessagesPerSecond);
        checkArgument(
                maxClOrdIdLength >= MIN_CL_ORD_ID_LENGTH,
                "a ClOrdID needs at least %s characters, not %s",
                MIN_CL_ORD_ID_LENGTH,
                maxClOrdIdLength);
    }

    public boolean needsNumericClOrdIds() {
        return digitsOnlyClOrdIds || maxClOrdIdLength != NO_LIMIT;
    }
}
