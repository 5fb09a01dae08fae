package dev.tstar.core.engine;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.risk.LimitTable;
import java.util.List;

/** What an engine is started with. */
public record EngineSettings(List<Instrument> instruments, LimitTable limits, int maxLiveParents, Tuning tuning) {
    public static final int DEFAULT_MAX_LIVE_PARENTS = 20_000;

    public static EngineSettings of(List<Instrument> instruments, LimitTable limits) {
        return new EngineSettings(instruments, limits, DEFAULT_MAX_LIVE_PARENTS, Tuning.DEFAULT);
    }
}
