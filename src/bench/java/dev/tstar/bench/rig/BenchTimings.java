package dev.tstar.bench.rig;

import com.google.common.collect.ImmutableMap;
import java.util.Map;

/** What a rig times. */
public record BenchTimings(Latency tickToChild, Latency fillToReport, Latency parentToAck, Latency cancelToReport) {
    public BenchTimings() {
        this(new Latency(), new Latency(), new Latency(), new Latency());
    }

    public void add(BenchTimings other) {
        tickToChild.add(other.tickToChild);
        fillToReport.add(other.fillToReport);
        parentToAck.add(other.parentToAck);
        cancelToReport.add(other.cancelToReport);
    }

    public Map<String, Latency.Summary> summary() {
        return ImmutableMap.of(
                "tickToChild", tickToChild.summary(),
                "fillToReport", fillToReport.summary(),
                "parentToAck", parentToAck.summary(),
                "cancelToReport", cancelToReport.summary());
    }
}
