package dev.tstar.server.console.blotter;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alert, a denial, an operator's action or the like.
 *
 * @param sequence an alert's id; for any other event, its place since the server's start
 * @param by the client or operator, where one acted
 * @param orderId of the parent concerned, if there is one
 */
public record Event(
        long sequence,
        Instant time,
        String kind,
        String by,
        @Nullable String orderId,
        String clOrdId,
        String text) {}
