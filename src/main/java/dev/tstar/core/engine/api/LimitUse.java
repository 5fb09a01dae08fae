package dev.tstar.core.engine.api;

import dev.tstar.core.risk.Limits;
import org.jspecify.annotations.Nullable;

/** How much of its limits a client is using in an instrument. {@code limits} is null if no row applies any more. */
public record LimitUse(
        String client,
        String symbol,
        @Nullable Limits limits,
        long netQty,
        long buyingQty,
        long sellingQty,
        long messagesLastSecond) {}
