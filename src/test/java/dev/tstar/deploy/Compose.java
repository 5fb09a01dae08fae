package dev.tstar.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.tstar.server.console.Ports;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.Yaml;

/**
 * Runs the services of {@code docker-compose.yml} as plain processes. Commands, environment and configuration are the
 * file's own; only hosts, ports and the mount point are moved, to loopback and the checkout.
 */
final class Compose implements AutoCloseable {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+):-([^}]*)}");
    private static final String LOOPBACK = "127.0.0.1";

    final JsonNode services;
    private final Path scratch;
    private final Map<String, String> variables;
    private final Map<String, Integer> httpPorts = new HashMap<>();
    private final Map<String, Integer> omsPorts = new HashMap<>();
    private final int venuePort = Ports.free();
    private final int feedPort = Ports.free();
    private final List<Process> processes = new ArrayList<>();

    /** {@code variables} are those of an environment file. */
    Compose(Path scratch, Map<String, String> variables) throws IOException {
        this.scratch = scratch;
        this.variables = variables;
        Object file = new Yaml().load(Files.readString(Path.of("docker-compose.yml")));
        services = new JsonMapper().valueToTree(file).path("services");
    }

    Process up(String service) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Path.of("target/tstar.jar").toAbsolutePath().toString()));
        services.path(service).path("command").forEach(word -> command.add(moved(service, word.asText())));
        Process process = inside(service, command).start();
        processes.add(process);
        return process;
    }

    boolean isHealthy(String service) throws IOException, InterruptedException {
        Path script = Path.of(
                "deploy", services.path(service).at("/healthcheck/test/1").asText());
        return inside(service, List.of(script.toAbsolutePath().toString()))
                        .start()
                        .waitFor()
                == 0;
    }

    URI console(String service) {
        return URI.create("http://" + LOOPBACK + ":" + port(httpPorts, service));
    }

    Path stateDir(String service) {
        return scratch.resolve(service).resolve("state");
    }

    String log(String service) throws IOException {
        return Files.readString(scratch.resolve(service + ".log"));
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private ProcessBuilder inside(String service, List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(Files.createDirectories(scratch.resolve(service)).toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        scratch.resolve(service + ".log").toFile()));
        Map<String, String> environment = builder.environment();
        services.path(service)
                .path("environment")
                .properties()
                .forEach(setting -> environment.put(
                        setting.getKey(), interpolated(setting.getValue().asText())));
        environment.putAll(Map.of(
                "LISTEN_ADDRESS", LOOPBACK,
                "SIM_HOST", LOOPBACK,
                "VENUE_PORT", String.valueOf(venuePort),
                "FEED_PORT", String.valueOf(feedPort),
                "HTTP_PORT", String.valueOf(port(httpPorts, service)),
                "OMS_PORT", String.valueOf(port(omsPorts, service))));
        return builder;
    }

    private String moved(String service, String word) {
        String[] mount = services.path(service).at("/volumes/0").asText().split(":", -1);
        return switch (word) {
            case "0.0.0.0", "tstar" -> LOOPBACK;
            case "9876" -> String.valueOf(port(omsPorts, "router"));
            default -> word.replace(mount[1], Path.of(mount[0]).toAbsolutePath().toString());
        };
    }

    private String interpolated(String text) {
        return VARIABLE.matcher(text)
                .replaceAll(use -> Matcher.quoteReplacement(variables.getOrDefault(use.group(1), use.group(2))));
    }

    private static int port(Map<String, Integer> ports, String service) {
        return ports.computeIfAbsent(service, unused -> Ports.free());
    }
}
