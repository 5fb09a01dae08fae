package dev.tstar.research.backtest.paper;

/** How a synthetic price moves. */
enum Price {
    /** Jitters enough for σ to be measured, but goes nowhere: liquidity and σ alone drive the order, as in the paper. */
    TETHERED("tethered", 1 / 20.0),
    /** As real prices do. A move from the arrival price is part of L, so it drives the order too. */
    RANDOM_WALK("random walk", 0);

    private final String title;
    private final double pullPerSecond;

    Price(String title, double pullPerSecond) {
        this.title = title;
        this.pullPerSecond = pullPerSecond;
    }

    String title() {
        return title;
    }

    /** The share of its distance from where it began that the price gives back each second. */
    double pullPerSecond() {
        return pullPerSecond;
    }
}
