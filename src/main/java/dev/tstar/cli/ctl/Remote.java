package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import java.io.Console;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/**
 * What every {@code ctl} action shares: the options that choose a server, and the ways to ask it and print its answer.
 * An action in a class of its own gets this as its parent command.
 */
public abstract class Remote {
    public static final String EXAMPLE = "%nExample:%n  tstar ctl ";
    public static final String ORDER = "Its OrderID, or any ClOrdID that it has had.";

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The server's state folder. Default: state.")
    private Path stateDir = Path.of("state");

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The console's address, instead.")
    private @Nullable URI url;

    @Option(
            names = "--cacert",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The certificate to trust for an https --url, in PEM.")
    private @Nullable Path trusted;

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the API's answer.")
    private boolean json;

    @Option(
            names = {"-y", "--yes"},
            scope = ScopeType.INHERIT,
            description = "Do not ask.")
    private boolean yes;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            scope = ScopeType.INHERIT,
            defaultValue = "${env:TSTAR_ZONE:-UTC}",
            description = "For times, such as America/Chicago. Default: TSTAR_ZONE, or UTC.")
    private String zone = "UTC";

    public final ZoneId zone() {
        return new Value(new Place("ctl", 0), "--zone", zone).zone();
    }

    public final JsonTables tables() {
        return new JsonTables(zone(), null);
    }

    public final boolean isJson() {
        return json;
    }

    public final void actOnOrder(String id, String action) throws IOException {
        act(ApiClient.path("orders", api().order(id).path("id").asText(), action), Map.of());
    }

    public final void act(String path, Map<String, ?> body) throws IOException {
        print(api().post(path, body), answer -> answer.path("message").asText() + "\n");
    }

    public final void show(String path, Map<String, String> query, Function<JsonNode, String> listing)
            throws IOException {
        print(api().get(path, query), listing);
    }

    public final void print(JsonNode answer, Function<JsonNode, String> listing) {
        print(json ? answer.toPrettyString() + "\n" : listing.apply(answer));
    }

    public final void print(String text) {
        spec.commandLine().getOut().append(text).flush();
    }

    /** A script is never asked: a kill switch must not wait for an answer that cannot come. */
    public final void confirm(String question) throws IOException {
        // Some later JDKs give a console even to a pipe, unless told to use this one.
        System.setProperty("jdk.console", "java.base");
        Optional<Console> terminal = Optional.ofNullable(System.console());
        if (!yes && terminal.isPresent()) {
            String answer = terminal.get().readLine("%s [y/N] ", Words.oneLine(question));
            if (answer == null || !answer.strip().matches("(?i)y|yes")) {
                throw new IOException("nothing was done");
            }
        }
    }

    public final ApiClient api() throws IOException {
        return ApiClient.find(url, trusted, stateDir, System.getenv());
    }
}
