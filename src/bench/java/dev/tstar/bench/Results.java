package dev.tstar.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;

/** The figures so far, and their ratios: always tstar's over the other's. */
final class Results {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ObjectNode root = JSON.createObjectNode();
    private final ObjectNode ratios = root.putObject("ratios");

    Results() {
        root.putObject("machine")
                .put("cores", Runtime.getRuntime().availableProcessors())
                .put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put("java", Runtime.version().toString())
                .put("jvmFlags", System.getProperty("bench.flags", ""));
    }

    static double ratio(double ours, double theirs) {
        return Math.round(1000 * ours / theirs) / 1000.0;
    }

    void put(String name, Object figures) {
        root.set(name, JSON.valueToTree(figures));
        root.put("longestPauseMillis", longestPauseMillis());
    }

    /** Of tstar, in every part so far. Where tstar runs alone, its pauses have no label. */
    double longestPauseMillis() {
        return root.findValues("pauses").stream()
                .map(pauses -> pauses.has("tstar") ? pauses.get("tstar") : pauses)
                .mapToDouble(pauses -> pauses.required("longestMillis").asDouble())
                .max()
                .orElse(0);
    }

    void putLatencyOs(LatencyBenchmark.Result result) {
        putLatency("latencyOs", result);
        JsonNode figures = root.get("latencyOs");
        String median = "/tickToChild/p50Micros";
        putRatio("latencyOsTuned", figures, "/tstar" + median, "/tunedRelay" + median);
        putRatio("latencyOsToPhiladelphia", figures, "/tstar" + median, "/philadelphia" + median);
        putRatio("parentToAckP99", figures, "/tstar/parentToAck/p99Micros", "/relay/parentToAck/p99Micros");
    }

    void putLatency(String name, LatencyBenchmark.Result result) {
        put(name, result);
        JsonNode figures = root.get(name);
        putRatio(name, figures, "/tstar/tickToChild/p50Micros", "/relay/tickToChild/p50Micros");
        putRatio(name + "P99", figures, "/tstar/tickToChild/p99Micros", "/relay/tickToChild/p99Micros");
        putRatio(name + "FirstTicks", figures, "/firstTicks/tstar/p50Micros", "/firstTicks/relay/p50Micros");
        putRatio(name + "ToFloor", figures, "/tstar/tickToChild/p50Micros", "/floor/p50Micros");
    }

    void putThroughput(String name, ThroughputBenchmark.Result result) {
        put(name, result);
        JsonNode figures = root.get(name);
        putRatio(name, figures, "/tstar/ticksPerSecond", "/relay/ticksPerSecond");
        putRatio(name + "Tuned", figures, "/tstar/ticksPerSecond", "/tunedRelay/ticksPerSecond");
        putRatio(name + "ToPhiladelphia", figures, "/tstar/ticksPerSecond", "/philadelphia/ticksPerSecond");
    }

    void write(Path file) throws IOException {
        JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), root);
    }

    String ratios() {
        return ratios.toPrettyString();
    }

    private void putRatio(String name, JsonNode figures, String ours, String theirs) {
        ratios.put(
                name,
                ratio(
                        figures.requiredAt(ours).asDouble(),
                        figures.requiredAt(theirs).asDouble()));
    }
}
