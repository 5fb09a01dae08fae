package dev.tstar.server.metrics;

import dev.tstar.server.Server;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;

/** Watches one server. Make it before the server starts. */
public final class Metrics {
    public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final long[] BUCKET_MICROS = {
        25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 100_000, 250_000, 1_000_000
    };

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Gauges gauges;

    public Metrics(Server server) {
        registry.config().meterFilter(new MeterFilter() {
            @Override
            public Meter.Id map(Meter.Id id) {
                return id.withName("tstar." + id.getName());
            }
        });
        gauges = new Gauges(server, registry);
        server.addListener(new FactCounters(registry));
        server.timings().onJournalSync(histogram("journal.sync", "One commit to the journal"));
        server.timings().onInputToWire(histogram("latency", "From a message coming in to what it caused going out"));
        new JvmMemoryMetrics().bindTo(registry);
        new UptimeMetrics().bindTo(registry);
    }

    /** In Prometheus's text format. */
    public synchronized String scrape() {
        gauges.refresh();
        return registry.scrape();
    }

    private LongConsumer histogram(String name, String help) {
        Duration[] buckets = Arrays.stream(BUCKET_MICROS)
                .mapToObj(micros -> Duration.ofNanos(micros * 1_000))
                .toArray(Duration[]::new);
        Timer timer = Timer.builder(name)
                .description(help)
                .serviceLevelObjectives(buckets)
                .register(registry);
        return nanos -> timer.record(nanos, TimeUnit.NANOSECONDS);
    }
}
