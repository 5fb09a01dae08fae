package dev.tstar.cli.ctl;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose orders, as the blotter's filters do. */
public final class OrderFilters {
    @Option(names = "--only", paramLabel = "STATE", description = "live, held or finished.")
    private @Nullable String state;

    @Mixin
    private Within within = new Within();

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "Only this account.")
    private @Nullable String account;

    @Option(names = "--side", paramLabel = "SIDE", description = "buy or sell.")
    private @Nullable String side;

    @Option(names = "--find", paramLabel = "TEXT", description = "Part of an id, account or symbol.")
    private @Nullable String text;

    /** By the API's names. */
    public Map<String, String> fields() {
        Map<String, String> fields = within.fields();
        Optional.ofNullable(state).ifPresent(value -> fields.put("state", value));
        Optional.ofNullable(account).ifPresent(value -> fields.put("account", value));
        Optional.ofNullable(side).ifPresent(value -> fields.put("side", value));
        Optional.ofNullable(text).ifPresent(value -> fields.put("q", value));
        return fields;
    }
}
