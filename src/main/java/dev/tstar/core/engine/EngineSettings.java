package dev.tstar.core.engine;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.risk.LimitTable;
import java.util.List;
import java.util.Map;

/**
 * What an engine is started with.
 *
 * @param venues by the venue's CompID; one that is left out is {@link VenueTraits#STANDARD}
 * @param keptChildren how many children live parents may have in all before the settled ones are retired
 */
public record EngineSettings(
        List<Instrument> instruments,
        LimitTable limits,
        int maxLiveParents,
        Tuning tuning,
        Map<String, VenueTraits> venues,
        int keptChildren) {
    public static final int DEFAULT_MAX_LIVE_PARENTS = 20_000;

    private static final int DEFAULT_KEPT_CHILDREN = 20_000;

    public EngineSettings(
            List<Instrument> instruments,
            LimitTable limits,
            int maxLiveParents,
            Tuning tuning,
            Map<String, VenueTraits> venues) {
        this(instruments, limits, maxLiveParents, tuning, venues, DEFAULT_KEPT_CHILDREN);
    }

    /** With standard venues. */
    public EngineSettings(List<Instrument> instruments, LimitTable limits, int maxLiveParents, Tuning tuning) {
        this(instruments, limits, maxLiveParents, tuning, Map.of());
    }

    public static EngineSettings of(List<Instrument> instruments, LimitTable limits) {
        return new EngineSettings(instruments, limits, DEFAULT_MAX_LIVE_PARENTS, Tuning.DEFAULT);
    }

    public EngineSettings keepingChildren(int count) {
        return new EngineSettings(instruments, limits, maxLiveParents, tuning, venues, count);
    }
}
