package dev.tstar.core.order;

/**
 * Who at a firm behind a hub sent an order, so that its reports can be routed back. Each part is empty if not given.
 *
 * @param subId OnBehalfOfSubID(116)
 * @param locationId OnBehalfOfLocationID(144)
 */
public record OnBehalfOf(String subId, String locationId) {
    public static final OnBehalfOf NONE = new OnBehalfOf("", "");
}
