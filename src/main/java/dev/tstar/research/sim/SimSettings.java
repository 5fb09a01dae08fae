package dev.tstar.research.sim;

import dev.tstar.core.market.Instrument;
import dev.tstar.research.sim.scenario.Scenario;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a simulator is to play.
 *
 * @param startNanos market time at the start; for a tape, the time to replay it from
 * @param replay null for synthetic markets
 */
public record SimSettings(
        long startNanos,
        long seed,
        Scenario scenario,
        @Nullable Replay replay) {

    public static SimSettings synthetic(long startNanos, long seed) {
        return new SimSettings(startNanos, seed, Scenario.CALM, null);
    }

    public static SimSettings replaying(Replay replay, long fromNanos) {
        return new SimSettings(fromNanos, 1, Scenario.CALM, replay);
    }

    public SimSettings with(Scenario newScenario) {
        return new SimSettings(startNanos, seed, newScenario, replay);
    }

    /** The instruments that have a market: all those configured, or those of the tape. */
    public List<Instrument> listed(List<Instrument> configured) {
        return replay == null ? configured : List.copyOf(replay.listings().values());
    }
}
