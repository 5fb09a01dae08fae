package dev.tstar.research.sim;

/**
 * What a replay assumes where the tape cannot say.
 *
 * @param refillHalfLifeNanos how long half the lots that members take stay away
 * @param unseenLevelLots the size of each level past the last recorded one; 0 if there are none
 * @param stepAheadShare the share of the recorded touch that goes in front of an order that improves the price
 * @param snapshots whether an event holds every trade since the one before it, so that their times are unknown
 */
public record FillModel(long refillHalfLifeNanos, long unseenLevelLots, double stepAheadShare, boolean snapshots) {
    /** Only recorded lots trade, and nobody reacts to members' orders. */
    public static FillModel asRecorded(long refillHalfLifeNanos) {
        return new FillModel(refillHalfLifeNanos, 0, 0, false);
    }
}
