package dev.tstar.server;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import java.io.IOException;
import java.util.List;

/** Keeps a copy of the market data that the engine was given. */
public interface FeedRecorder extends AutoCloseable {
    /** Called each time the server becomes active, so that a standby does not touch the active server's tape. */
    interface Opener {
        FeedRecorder open() throws IOException;
    }

    /** Called on the trading thread, so it must not wait. A lone {@code Clear} means that the book is void. */
    void record(MarketEvent event);

    /** The events that follow are of these instruments. */
    void setInstruments(List<Instrument> instruments);

    @Override
    void close();
}
