package dev.tstar.bench.rig;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Map;

/** What a rig times. */
public record BenchTimings(
        Latency tickToChild,
        Latency longTickToChild,
        Latency fillToReport,
        Latency parentToAck,
        Latency cancelToReport) {
    public BenchTimings() {
        this(new Latency(), new Latency(), new Latency(), new Latency(), new Latency());
    }

    public void add(BenchTimings other) {
        tickToChild.add(other.tickToChild);
        longTickToChild.add(other.longTickToChild);
        fillToReport.add(other.fillToReport);
        parentToAck.add(other.parentToAck);
        cancelToReport.add(other.cancelToReport);
    }

    /** Leaves out what was not timed. */
    public Map<String, Latency.Summary> summary() {
        Map<String, Latency.Summary> all = ImmutableMap.of(
                "tickToChild", tickToChild.summary(),
                "longTickToChild", longTickToChild.summary(),
                "fillToReport", fillToReport.summary(),
                "parentToAck", parentToAck.summary(),
                "cancelToReport", cancelToReport.summary());
        return Maps.filterValues(all, summary -> summary.count() > 0);
    }
}
