package dev.tstar.journal;

import static dev.tstar.journal.Samples.T;

import dev.tstar.core.order.Fact;
import java.util.ArrayList;
import java.util.List;

/** The last batch of {@link Samples#story}: every fact, entry and field that journal format 2 added. */
final class Format2Samples {
    private Format2Samples() {}

    /** It follows a history in which parent P3 is live, with child C1 open and child C2 closed. */
    static List<Entry> batch() {
        List<Entry> batch = new ArrayList<>();
        batch.addAll(Samples.happened(new Fact.Started(T, 8)));
        batch.addAll(Samples.happened(new Fact.TradingStatusChanged(T, "NQ", false)));
        return batch;
    }
}
