package dev.tstar.core.engine.api;

import dev.tstar.core.order.Fact;

/**
 * Where the engine's output goes. A message must not leave the process until the facts of the same step are durable.
 * An outbox must not call back into the engine.
 */
public interface Outbox {
    void record(Fact fact);

    void send(ClientMessage message);

    void send(VenueRequest request);

    /** Asks the feed for a snapshot, which comes back as a {@link FeedInput.Update}. Ignored while the feed is down. */
    void requestSnapshot(String symbol);

    /** Asks whether the instrument trades. The answer is a {@link FeedInput.Status}, but not every feed gives one. */
    default void requestTradingStatus(String symbol) {}
}
