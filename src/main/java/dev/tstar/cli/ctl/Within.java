package dev.tstar.cli.ctl;

import dev.tstar.core.order.Scope;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that narrow an action to a client or an instrument. */
public final class Within {
    @Option(names = "--client", paramLabel = "COMPID", description = "Only this client.")
    private @Nullable String client;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Only this instrument.")
    private @Nullable String symbol;

    public Map<String, String> fields() {
        Map<String, String> fields = new HashMap<>();
        Optional.ofNullable(client).ifPresent(name -> fields.put("client", name));
        Optional.ofNullable(symbol).ifPresent(name -> fields.put("symbol", name));
        return fields;
    }

    public String describe() {
        return new Scope(client, symbol).describe();
    }
}
