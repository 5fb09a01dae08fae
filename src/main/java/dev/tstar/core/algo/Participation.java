package dev.tstar.core.algo;

/** How much a parent may have filled, as a share of the volume that traded while it was free to trade. */
final class Participation {
    /** Keeps 0.29 of 100 from rounding down to 28. */
    private static final double ROUNDING_SLACK = 1e-9;

    private final Market market;
    /** 0 when the order gives none. */
    private double rate;

    private long baseQty;
    private long countedVolume;
    private long lastVolume;

    Participation(Market market) {
        this.market = market;
    }

    /** A new rate counts from here: it neither claims past volume nor has to make up for past fills. */
    void setRate(double newRate, long filledQty) {
        if (newRate != rate) {
            rate = newRate;
            baseQty = filledQty;
            countedVolume = 0;
            skipVolume();
        }
    }

    void countVolume() {
        countedVolume += market.trades().volume() - lastVolume;
        skipVolume();
    }

    void skipVolume() {
        lastVolume = market.trades().volume();
    }

    /** In whole lots; {@link Long#MAX_VALUE} without a rate. */
    long allowedQty() {
        return rate == 0
                ? Long.MAX_VALUE
                : baseQty + market.instrument().wholeLots((long) (rate * countedVolume + ROUNDING_SLACK));
    }
}
