package dev.tstar.core.engine.api;

import org.jspecify.annotations.Nullable;

/**
 * An instrument's feed.
 *
 * @param fault why the book is not trusted; null when it is
 * @param lastHeardNanos 0 if it never was
 */
public record MarketView(String symbol, @Nullable String fault, long lastHeardNanos) {}
