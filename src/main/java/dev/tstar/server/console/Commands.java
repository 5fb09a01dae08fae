package dev.tstar.server.console;

import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OperatorInput.Action;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.Javalin;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes that change something. Each answers once the action is in the journal, under the operator's name. */
final class Commands {
    private static final int MAX_REASON_CHARS = 200;

    private final Server server;
    private final RouterConfig config;

    private record Request(String by, ApiJson.Body body, Context context) {
        String session() {
            return context.pathParam("name");
        }

        Scope scope() {
            return new Scope(body.text("client"), body.text("symbol"));
        }
    }

    private record Verdict(String clOrdId, Optional<String> refusal) {}

    Commands(Server server, RouterConfig config) {
        this.server = server;
        this.config = config;
    }

    void addTo(Javalin app) {
        for (Action action : Action.values()) {
            post(app, "orders/{id}/" + Wording.of(action), request -> onOrder(request, action));
        }
        post(app, "kill", this::kill, "client", "symbol", "reason");
        post(app, "lift", this::lift, "client", "symbol");
        post(app, "limits/reload", this::reloadLimits);
        post(app, "position", this::setPosition, "client", "symbol", "netQty");
        post(app, "hand-over", request -> after(server.handOver(request.by()), "This server is handing over"));
        post(
                app,
                "sessions/{name}/logout",
                request -> after(
                        server.logOut(request.by(), request.session()),
                        request.session() + " is logged out, and kept out"));
        post(
                app,
                "sessions/{name}/logon",
                request -> after(server.logOn(request.by(), request.session()), request.session() + " may log on"));
        post(app, "sessions/{name}/sequence", this::setSequenceNumbers, "nextSenderSeqNum", "nextTargetSeqNum");
    }

    private static void post(Javalin app, String path, Function<Request, String> command, String... fields) {
        app.post("/api/" + path, context -> {
            String by = Objects.requireNonNull(Guard.operator(context));
            context.json(Map.of("message", command.apply(new Request(by, ApiJson.body(context, fields), context))));
        });
    }

    /** Asks the engine rather than the blotter, which may not yet have seen the operator's last action. */
    private String onOrder(Request request, Action action) {
        String id = request.context().pathParam("id");
        Verdict verdict = Errors.await(server.query(engine -> Optional.ofNullable(
                                engine.ledger().parent(id))
                        .map(parent ->
                                new Verdict(parent.clOrdId(), OrderRules.refusal(engine.ledger(), parent, action)))))
                .orElseThrow(() -> new NotFoundResponse(OrderRules.unknown(id)));
        verdict.refusal().ifPresent(why -> {
            throw new ConflictResponse(why);
        });
        return after(
                server.submit(new OperatorInput.OnParent(request.by(), id, action)),
                "Order " + Words.quote(verdict.clOrdId()) + " " + OrderRules.outcome(action));
    }

    private String kill(Request request) {
        Scope scope = known(request.scope());
        String reason =
                Objects.requireNonNullElse(request.body().text("reason"), "").strip();
        if (reason.length() > MAX_REASON_CHARS) {
            throw new BadInputException("reason is over " + MAX_REASON_CHARS + " characters");
        }
        return after(
                server.submit(new OperatorInput.Kill(request.by(), scope, Words.oneLine(reason))),
                "The kill switch is on for " + scope.describe());
    }

    private String lift(Request request) {
        Scope scope = request.scope();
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

    private String reloadLimits(Request request) {
        StringBuilder notes = new StringBuilder();
        return after(
                        server.reloadLimits(
                                request.by(), note -> notes.append("\nNote: ").append(note)),
                        "The limits are reloaded")
                + notes;
    }

    private String setPosition(Request request) {
        Scope scope = known(request.scope());
        String client = scope.client();
        String symbol = scope.symbol();
        if (client == null || symbol == null) {
            throw new BadInputException("a position needs a client and a symbol");
        }
        int netQty = request.body().whole("netQty", -Integer.MAX_VALUE);
        return after(
                server.submit(new OperatorInput.SetPosition(request.by(), client, symbol, netQty)),
                "The position of " + scope.describe() + " is now " + netQty);
    }

    private String setSequenceNumbers(Request request) {
        int sender = request.body().whole("nextSenderSeqNum", 1);
        int target = request.body().whole("nextTargetSeqNum", 1);
        return after(
                server.setSequenceNumbers(request.by(), request.session(), sender, target),
                request.session() + " will next send " + sender + " and expect " + target);
    }

    /** A kill switch on a misspelt name would stop nothing, while seeming to. */
    private Scope known(Scope scope) {
        requireKnown("client", scope.client(), Status.clients(config));
        requireKnown("symbol", scope.symbol(), Status.symbols(config));
        return scope;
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
