package dev.tstar.cli;

import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.cli.ctl.Listings;
import dev.tstar.cli.ctl.Remote;
import dev.tstar.cli.ctl.Within;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tstar ctl}. */
@Command(
        name = "ctl",
        description = "Look at a running server, and act on it.",
        synopsisSubcommandLabel = "ACTION",
        commandListHeading = "%nActions:%n",
        footer = {
            "%nOn the server's machine, the state folder gives the address and the token. Elsewhere, or where tokens are",
            "configured, set TSTAR_TOKEN. At a terminal, destructive actions ask first.",
            "%nExamples:",
            "  tstar ctl orders --only live",
            "  tstar ctl kill --symbol ES --reason 'bad prices on the feed'"
        })
final class CtlCommand extends Remote {
    private static final String SESSION = "Its name, as status shows it.";

    @Command(description = "Show the role, kill switches and sessions.", footer = EXAMPLE + "status --json")
    void status() throws IOException {
        show("status", Map.of(), Listings::status);
    }

    @Command(description = "List parents, newest first.", footer = EXAMPLE + "orders --only live --symbol ES")
    void orders(
            @Option(
                            names = "--only",
                            paramLabel = "STATE",
                            defaultValue = "all",
                            description = "live, held or finished.")
                    String state,
            @Mixin Within within,
            @Option(
                            names = "--find",
                            paramLabel = "TEXT",
                            defaultValue = "",
                            description = "Part of an id, account or symbol.")
                    String text,
            @Option(
                            names = "--limit",
                            paramLabel = "N",
                            defaultValue = "100",
                            description = "Rows to show. Default: 100.")
                    int limit,
            @Option(names = "--csv", description = "Print every match as CSV.") boolean csv)
            throws IOException {
        Map<String, String> query = within.fields();
        query.putAll(Map.of("state", state, "q", text, "limit", String.valueOf(limit)));
        if (csv && isJson()) {
            throw new BadInputException("give --csv or --json, not both");
        } else if (csv) {
            print(api().text("orders.csv", query));
        } else {
            show("orders", query, Listings::orders);
        }
    }

    @Command(description = "Show a parent's costs and children.", footer = EXAMPLE + "order A1")
    void order(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        show(ApiClient.path("orders", api().order(id).path("id").asText()), Map.of(), Listings::order);
    }

    @Command(description = "Show each book's age, and whether it is trusted.", footer = EXAMPLE + "markets")
    void markets() throws IOException {
        show("markets", Map.of(), Listings::markets);
    }

    @Command(description = "Show how much of their limits clients are using.", footer = EXAMPLE + "limits")
    void limits() throws IOException {
        show("limits", Map.of(), Listings::limits);
    }

    @Command(description = "List the latest alerts.", footer = EXAMPLE + "alerts")
    void alerts() throws IOException {
        show("alerts", Map.of(), answer -> Listings.events(answer.path("alerts")));
    }

    @Command(description = "List the latest denials, amendments and operators' actions.", footer = EXAMPLE + "activity")
    void activity() throws IOException {
        show("activity", Map.of(), answer -> Listings.events(answer.path("activity")));
    }

    @Command(description = "Pull a parent's children and hold it.", footer = EXAMPLE + "pause A1")
    void pause(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        onOrder(id, "pause");
    }

    @Command(description = "Let a paused or halted parent trade.", footer = EXAMPLE + "resume A1")
    void resume(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        onOrder(id, "resume");
    }

    @Command(description = "Cancel a parent, and tell its client.", footer = EXAMPLE + "cancel A1")
    void cancel(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        confirm("Cancel " + id + "?");
        onOrder(id, "cancel");
    }

    @Command(
            description = "Cross for the rest of a parent now, within its limit and the collar.",
            footer = EXAMPLE + "finish A1")
    void finish(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        confirm("Cross for the rest of " + id + "?");
        onOrder(id, "finish");
    }

    @Command(
            name = "write-off",
            description = "Close a parked parent's children, on the venue's word that none is working.",
            footer = EXAMPLE + "write-off A1")
    void writeOff(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        confirm("Has the venue confirmed that nothing is working for " + id + "?");
        onOrder(id, "write-off");
    }

    @Command(
            description = "Throw the kill switch: on everything, a client or an instrument.",
            footer = EXAMPLE + "kill --client OMS --reason 'their request'")
    void kill(
            @Mixin Within within,
            @Option(names = "--reason", paramLabel = "TEXT", defaultValue = "", description = "For the journal.")
                    String reason)
            throws IOException {
        confirm("Stop trading for " + within.describe() + "?");
        Map<String, String> body = within.fields();
        body.put("reason", reason);
        act("kill", body);
    }

    @Command(description = "Lift the kill switch of exactly that scope.", footer = EXAMPLE + "lift --client OMS")
    void lift(@Mixin Within within) throws IOException {
        confirm("Resume trading for " + within.describe() + "?");
        act("lift", within.fields());
    }

    @Command(
            name = "reload-limits",
            description = "Read limits.csv again. If it has faults, nothing changes.",
            footer = EXAMPLE + "reload-limits")
    void reloadLimits() throws IOException {
        act("limits/reload", Map.of());
    }

    @Command(
            name = "set-position",
            description = "Put right the position that a client's limit counts from.",
            footer = EXAMPLE + "set-position OMS ES -120")
    void setPosition(
            @Parameters(paramLabel = "CLIENT", description = "Its CompID.") String client,
            @Parameters(paramLabel = "SYMBOL", description = "The instrument.") String symbol,
            @Parameters(paramLabel = "NET", description = "Bought less sold.") int netQty)
            throws IOException {
        confirm("Set the position of " + client + " in " + symbol + " to " + netQty + "?");
        act("position", Map.of("client", client, "symbol", symbol, "netQty", netQty));
    }

    @Command(description = "Log a session out, and keep it out.", footer = EXAMPLE + "logout EXCH")
    void logout(@Parameters(paramLabel = "SESSION", description = SESSION) String session) throws IOException {
        confirm("Log " + session + " out?");
        act(ApiClient.path("sessions", session, "logout"), Map.of());
    }

    @Command(description = "Let a session log on again.", footer = EXAMPLE + "logon EXCH")
    void logon(@Parameters(paramLabel = "SESSION", description = SESSION) String session) throws IOException {
        act(ApiClient.path("sessions", session, "logon"), Map.of());
    }

    @Command(
            description = "Set a logged-out session's sequence numbers.",
            footer = EXAMPLE + "sequence EXCH --out 1204 --in 1377")
    void sequence(
            @Parameters(paramLabel = "SESSION", description = SESSION) String session,
            @Option(names = "--out", paramLabel = "N", required = true, description = "The next to send.") int out,
            @Option(names = "--in", paramLabel = "N", required = true, description = "The next expected.") int in)
            throws IOException {
        confirm("Have " + session + " send " + out + " and expect " + in + "?");
        act(ApiClient.path("sessions", session, "sequence"), Map.of("nextSenderSeqNum", out, "nextTargetSeqNum", in));
    }

    @Command(
            name = "hand-over",
            description = "Step down, so that a standby takes over.",
            footer = EXAMPLE + "hand-over")
    void handOver() throws IOException {
        confirm("Hand over to a standby?");
        act("hand-over", Map.of());
    }

    @Command(
            name = "sign-in",
            description = "Print a link that opens the console, signed in.",
            footer = EXAMPLE + "sign-in")
    void signIn() throws IOException {
        ApiClient api = api();
        api.get("status", Map.of());
        print((isJson() ? "{\"link\": \"%s\"}\n" : "%s\n").formatted(api.signInLink()));
    }

    private void onOrder(String id, String action) throws IOException {
        act(ApiClient.path("orders", api().order(id).path("id").asText(), action), Map.of());
    }
}
