package dev.tstar.server;

import dev.tstar.core.market.MarketEvent;
import java.io.IOException;

/** Keeps a copy of the market data that the engine was given. */
public interface FeedRecorder extends AutoCloseable {
    /** Called each time the server becomes active, so that a standby does not touch the active server's tape. */
    interface Opener {
        FeedRecorder open() throws IOException;
    }

    /** Called on the trading thread, so it must not wait. A lone {@code Clear} means that the book is void. */
    void record(MarketEvent event);

    @Override
    void close();
}
