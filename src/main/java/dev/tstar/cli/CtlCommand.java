package dev.tstar.cli;

import dev.tstar.cli.ctl.AmendAction;
import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.cli.ctl.BasketsAction;
import dev.tstar.cli.ctl.FillsAction;
import dev.tstar.cli.ctl.Listings;
import dev.tstar.cli.ctl.LoadPositionsAction;
import dev.tstar.cli.ctl.OrderFilters;
import dev.tstar.cli.ctl.PlanAction;
import dev.tstar.cli.ctl.Remote;
import dev.tstar.cli.ctl.Selection;
import dev.tstar.cli.ctl.Within;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tstar ctl}. */
@Command(
        name = "ctl",
        description = "Look at a running server, and act on it.",
        subcommands = {
            AmendAction.class,
            PlanAction.class,
            FillsAction.class,
            LoadPositionsAction.class,
            BasketsAction.class
        },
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
        show("status", Map.of(), listings()::status);
    }

    @Command(description = "List parents, newest first.", footer = EXAMPLE + "orders --only live --symbol ES")
    void orders(
            @Mixin OrderFilters filters,
            @Option(
                            names = "--limit",
                            paramLabel = "N",
                            defaultValue = "100",
                            description = "Rows to show. Default: 100.")
                    int limit,
            @Option(names = "--csv", description = "Print every match as CSV.") boolean csv)
            throws IOException {
        Map<String, String> query = filters.fields();
        query.put("limit", String.valueOf(limit));
        if (csv && isJson()) {
            throw new BadInputException("give --csv or --json, not both");
        } else if (csv) {
            print(api().text("orders.csv", query));
        } else {
            show("orders", query, listings()::orders);
        }
    }

    @Command(description = "Show a parent's costs and children.", footer = EXAMPLE + "order A1")
    void order(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        show(ApiClient.path("orders", api().order(id).path("id").asText()), Map.of(), listings()::order);
    }

    @Command(description = "Show each book's age, and whether it is trusted.", footer = EXAMPLE + "markets")
    void markets() throws IOException {
        show("markets", Map.of(), listings()::markets);
    }

    @Command(description = "Show how much of their limits clients are using.", footer = EXAMPLE + "limits")
    void limits() throws IOException {
        show("limits", Map.of(), listings()::limits);
    }

    @Command(description = "List the latest alerts.", footer = EXAMPLE + "alerts --unacknowledged")
    void alerts(@Option(names = "--unacknowledged", description = "Only those.") boolean open) throws IOException {
        show("alerts", open ? Map.of("state", "unacknowledged") : Map.of(), listings()::alerts);
    }

    @Command(
            aliases = "ack",
            description = "Record that alerts have been seen to.",
            footer = EXAMPLE + "acknowledge 41 42")
    void acknowledge(
            @Parameters(paramLabel = "ID", arity = "0..*", description = "As alerts lists them.") @Nullable
                    List<String> ids,
            @Option(names = "--all", description = "Every alert so far.") boolean all)
            throws IOException {
        if (all == (ids != null)) {
            throw new BadInputException("give the alerts' ids, or --all");
        }
        act(
                "alerts/acknowledge",
                ids == null ? Map.of("upTo", api().get("status", Map.of()).at("/counts/alerts")) : Map.of("ids", ids));
    }

    @Command(description = "List the latest denials, amendments and operators' actions.", footer = EXAMPLE + "activity")
    void activity() throws IOException {
        show("activity", Map.of(), answer -> listings().events(answer.path("activity")));
    }

    @Command(description = "Cancel parents' children, and hold the parents.", footer = EXAMPLE + "pause --symbol ES")
    void pause(@Mixin Selection orders) throws IOException {
        orders.act(this, "pause", null);
    }

    @Command(description = "Let paused or halted parents trade.", footer = EXAMPLE + "resume A1 A2")
    void resume(@Mixin Selection orders) throws IOException {
        orders.act(this, "resume", null);
    }

    @Command(description = "Cancel parents, and tell their clients.", footer = EXAMPLE + "cancel --account FUND7")
    void cancel(@Mixin Selection orders) throws IOException {
        orders.act(this, "cancel", "Cancel");
    }

    @Command(
            description = "Cross for the rest of a parent now, within its limit and the collar.",
            footer = EXAMPLE + "finish A1")
    void finish(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        confirm("Cross for the rest of " + id + "?");
        actOnOrder(id, "finish");
    }

    @Command(
            name = "write-off",
            description = "Close a parked parent's children, on the venue's word that none is working.",
            footer = EXAMPLE + "write-off A1")
    void writeOff(@Parameters(paramLabel = "ORDER", description = ORDER) String id) throws IOException {
        confirm("Has the venue confirmed that nothing is working for " + id + "?");
        actOnOrder(id, "write-off");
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
            description = "Take new instruments, calendars, clients, tokens and limits: all of them, or none.",
            footer = EXAMPLE + "reload")
    void reload() throws IOException {
        act("reload", Map.of());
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
            @Parameters(paramLabel = "NET", description = "Bought less sold.") int netQty,
            @Option(names = "--account", paramLabel = "ACCOUNT", description = "Set this account's part of it.")
                    @Nullable
                    String account)
            throws IOException {
        confirm("Set the position of " + client + (account == null ? "" : " (account " + account + ")") + " in "
                + symbol + " to " + netQty + "?");
        Map<String, Object> body = new HashMap<>(Map.of("client", client, "symbol", symbol, "netQty", netQty));
        if (account != null) {
            body.put("account", account);
        }
        act("position", body);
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

    private Listings listings() {
        return new Listings(tables());
    }
}
