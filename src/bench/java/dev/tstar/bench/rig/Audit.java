package dev.tstar.bench.rig;

import java.util.List;

/** Asks tstar, over FIX alone, whether it did the work that was counted. */
public final class Audit {
    private static final double PRICE_TOLERANCE = 1e-5;

    private Audit() {}

    /**
     * Cancels every parent, which must still be live. Then it prices each side of each book whole, by the SweepPrice of
     * a parent whose limit lets it trade nothing. Gives the number of books, or throws if one differs from the feed's.
     */
    public static int booksAndParents(BenchRig rig) {
        if (rig.liveParentCount() != rig.setup.parents()) {
            throw new IllegalStateException(rig.liveParentCount() + " of " + rig.setup.parents() + " parents are live");
        }
        cancelAll(rig);
        for (int instrument = 0; instrument < rig.setup.instruments(); instrument++) {
            price(rig, instrument, true);
            price(rig, instrument, false);
        }
        rig.settle();
        cancelAll(rig);
        return rig.setup.instruments();
    }

    /** A parent that had stopped deciding would make every tick look cheaper. */
    public static void everyParentTraded(BenchRig rig) {
        if (rig.idleParentCount() > 0) {
            throw new IllegalStateException(rig.idleParentCount() + " parents never sent a child");
        }
    }

    private static void price(BenchRig rig, int instrument, boolean buy) {
        double expected = rig.feed.sweepPrice(instrument, buy);
        String terms = "40=2|44=" + (buy ? "4999" : "5001.5") + "|848=Passive=N|";
        rig.oms.send(instrument, buy, rig.feed.shownQty(instrument, buy), terms).onEnd = report -> {
            double price = Double.parseDouble(report.firstOr(7102, "0"));
            if (Math.abs(price - expected) > PRICE_TOLERANCE) {
                throw new IllegalStateException(
                        BenchFeed.symbol(instrument) + " sweeps at " + price + ", not " + expected);
            }
        };
    }

    private static void cancelAll(BenchRig rig) {
        List.copyOf(rig.oms.live()).forEach(rig.oms::cancel);
        rig.settle();
    }
}
