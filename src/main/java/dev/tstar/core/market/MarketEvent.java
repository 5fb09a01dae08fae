package dev.tstar.core.market;

import java.util.List;

/** Changes that happened together. The book means something only between events. */
public record MarketEvent(long timeNanos, String symbol, List<BookChange> changes) {}
