package dev.tstar.core.order.audit;

import dev.tstar.core.order.Arrival;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Marks;
import dev.tstar.core.order.Parent;
import org.jspecify.annotations.Nullable;

/** A price that fills are measured against. */
public enum Benchmark {
    /** The mid when the parent started. */
    ARRIVAL("arrival"),
    /** The average price of taking the whole order at once, when it started. */
    SWEEP("sweep"),
    /** Of every trade on the feed while it was live, its own included. */
    VWAP("VWAP"),
    /** The mid when it finished. */
    END("end");

    private final String title;

    Benchmark(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** What the parent's fills so far cost against this. */
    public Cost costOf(Parent parent) {
        double avgTicks = parent.contract().tickSize().fractionalTicks(parent.avgPrice());
        return Cost.of(parent, parent.filledQty(), avgTicks, priceTicks(parent));
    }

    /** Null until it is known, and where the market gave none. */
    public @Nullable Double priceTicks(Parent parent) {
        Arrival arrival = parent.arrival();
        Fact.ParentFinished finished = parent.finished();
        Marks marks = finished == null ? Marks.NONE : finished.marks();
        return switch (this) {
            case ARRIVAL -> arrival == null ? null : arrival.priceTicks();
            case SWEEP -> arrival == null ? null : arrival.sweepTicks();
            case VWAP -> marks.vwapTicks();
            case END -> marks.midTicks();
        };
    }
}
