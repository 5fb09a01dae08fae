package dev.tstar.server.console;

import static dev.tstar.server.console.http.Permission.ADMINISTER;
import static dev.tstar.server.console.http.Permission.CONTROL_RISK;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Position;
import dev.tstar.core.order.Scope;
import dev.tstar.server.Reload;
import dev.tstar.server.Server;
import dev.tstar.server.backoffice.PositionsFile;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Operator;
import dev.tstar.server.console.http.Routes;
import dev.tstar.server.console.http.Routes.Command;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Lines;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import io.javalin.http.ConflictResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that control risk and sessions. Each answers once the action is in the journal, under the operator's name. */
final class Commands {
    private static final int MAX_REASON_CHARS = 200;

    private final Server server;

    Commands(Server server) {
        this.server = server;
    }

    void addTo(Routes routes) {
        routes.command("kill", CONTROL_RISK, this::kill, "client", "symbol", "reason");
        routes.command("lift", CONTROL_RISK, this::lift, "client", "symbol");
        routes.command("limits/reload", CONTROL_RISK, this::reloadLimits);
        routes.post("reload", ADMINISTER, this::reload);
        routes.command("position", CONTROL_RISK, this::setPosition, "client", "symbol", "netQty", "account");
        routes.upload("positions", CONTROL_RISK, this::loadPositions);
        routes.command(
                "hand-over",
                ADMINISTER,
                request -> after(server.handOver(request.by()), "This server is handing over"));
        routes.command("sessions/{name}/logout", ADMINISTER, this::logOut);
        routes.command("sessions/{name}/logon", ADMINISTER, this::logOn);
        routes.command(
                "sessions/{name}/sequence",
                ADMINISTER,
                this::setSequenceNumbers,
                "nextSenderSeqNum",
                "nextTargetSeqNum");
    }

    private String kill(Command request) {
        Scope scope = known(scope(request));
        String reason =
                Objects.requireNonNullElse(request.body().text("reason"), "").strip();
        if (reason.length() > MAX_REASON_CHARS) {
            throw new BadInputException("reason is over " + MAX_REASON_CHARS + " characters");
        }
        return after(
                server.submit(new OperatorInput.Kill(request.by(), scope, Words.oneLine(reason))),
                "The kill switch is on for " + scope.describe());
    }

    private String lift(Command request) {
        Scope scope = scope(request);
        List<Scope> thrown = new ArrayList<>(Errors.await(server.query(engine -> engine.ledger().killSwitches().stream()
                .map(Fact.KillSwitchThrown::scope)
                .toList())));
        boolean wasOn = thrown.remove(scope);
        String others = Words.list(thrown.stream().map(Scope::describe).toList());
        if (!wasOn) {
            throw new ConflictResponse("no kill switch is on for " + Words.oneLine(scope.describe())
                    + (thrown.isEmpty() ? "" : "; it is on for " + others));
        }
        return after(
                server.submit(new OperatorInput.Lift(request.by(), scope)),
                "The kill switch is off for " + scope.describe()
                        + (thrown.isEmpty() ? "" : ", and still on for " + others));
    }

    private Map<String, Object> reload(Command request) {
        Reload.Result result = Errors.await(server.reload(request.by()));
        String message = (result.changes().isEmpty() ? "Reloaded; nothing has changed." : "Reloaded.")
                + Stream.concat(
                                result.changes().stream().map(change -> "\n  " + change),
                                result.notes().stream().map(note -> "\nNote: " + note))
                        .collect(Collectors.joining());
        return Map.of("message", message, "changes", result.changes(), "notes", result.notes());
    }

    private String reloadLimits(Command request) {
        StringBuilder notes = new StringBuilder();
        return after(
                        server.reloadLimits(
                                request.by(), note -> notes.append("\nNote: ").append(note)),
                        "The limits are reloaded")
                + notes;
    }

    private String setPosition(Command request) {
        Scope scope = scope(request);
        String client = scope.client();
        String symbol = scope.symbol();
        if (client == null || symbol == null) {
            throw new BadInputException("a position needs a client and a symbol");
        }
        // A position outlives its contract and its client, and can still be put right.
        boolean held = Errors.await(server.query(engine -> engine.ledger().positions().stream()
                .map(Position::state)
                .anyMatch(each -> each.client().equals(client) && each.symbol().equals(symbol))));
        if (!held) {
            requireKnown("client", client, knownClients());
            List<String> symbols = Status.symbols(server.config());
            if (!symbols.contains(symbol)) {
                // No near name is offered: it would be another month, whose position is live.
                throw new BadInputException(
                        "there is no symbol " + Words.quote(symbol) + ", and " + client + " has no position in it");
            }
        }
        String account = Optional.ofNullable(request.body().text("account"))
                .map(text -> new Value(new Place("position", 0), "account", text).identifier())
                .orElse(null);
        int netQty = request.body().whole("netQty", -Integer.MAX_VALUE);
        return after(
                server.submit(new OperatorInput.SetPosition(request.by(), client, symbol, netQty, account)),
                "The position of " + scope.describe() + (account == null ? "" : " for account " + account) + " is now "
                        + netQty);
    }

    private String loadPositions(Operator operator, Lines file) {
        List<OperatorInput.SetPosition> positions =
                PositionsFile.read(file, operator.name(), knownClients(), Status.symbols(server.config()));
        return after(
                        server.submit(new OperatorInput.SetPositions(positions)),
                        positions.size() == 1 ? "1 position is set" : positions.size() + " positions are set")
                + " Any others are as they were.";
    }

    private String logOut(Command request) {
        return after(server.logOut(request.by(), session(request)), session(request) + " is logged out, and kept out");
    }

    private String logOn(Command request) {
        return after(server.logOn(request.by(), session(request)), session(request) + " may log on");
    }

    private String setSequenceNumbers(Command request) {
        int sender = request.body().whole("nextSenderSeqNum", 1);
        int target = request.body().whole("nextTargetSeqNum", 1);
        return after(
                server.setSequenceNumbers(request.by(), session(request), sender, target),
                session(request) + " will next send " + sender + " and expect " + target);
    }

    private static String session(Command request) {
        return request.context().pathParam("name");
    }

    private static Scope scope(Command request) {
        return new Scope(request.body().text("client"), request.body().text("symbol"));
    }

    /** A kill switch on a misspelt name would stop nothing, while seeming to. */
    private Scope known(Scope scope) {
        String client = scope.client();
        // Only the engine knows the firms behind a hub. Any other name can be checked on a standby too.
        boolean isFirm = client != null && !ClientNames.hubOf(client).equals(client);
        requireKnown("client", client, isFirm ? knownClients() : Status.clients(server.config()));
        requireKnown("symbol", scope.symbol(), Status.symbols(server.config()));
        return scope;
    }

    /** The OMSs, and the firms behind them that have had an order or have a row of limits. */
    private List<String> knownClients() {
        List<String> hubs = Status.clients(server.config());
        List<String> firms = Errors.await(server.query(Engine::clients));
        return Stream.concat(hubs.stream(), firms.stream().filter(firm -> hubs.contains(ClientNames.hubOf(firm))))
                .distinct()
                .toList();
    }

    private static void requireKnown(String field, @Nullable String name, List<String> known) {
        if (name != null && !known.contains(name)) {
            throw new BadInputException(
                    "there is no " + field + " " + Words.quote(name) + Words.suggestionOrChoices(name, known));
        }
    }

    private static String after(Future<?> durable, String message) {
        Errors.await(durable);
        return message + ".";
    }
}
