package dev.tstar.bench.rig;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.tstar.core.market.Nanos;

/** Ticks taken in a time, and the processor time that the whole process spent meanwhile. */
public record Throughput(long ticks, long nanos, long cpuNanos) {

    public Throughput plus(Throughput other) {
        return new Throughput(ticks + other.ticks, nanos + other.nanos, cpuNanos + other.cpuNanos);
    }

    @JsonProperty
    public long ticksPerSecond() {
        return Math.round(ticks / Nanos.toSeconds(nanos));
    }

    @JsonProperty
    public long cpuNanosPerTick() {
        return cpuNanos / ticks;
    }
}
