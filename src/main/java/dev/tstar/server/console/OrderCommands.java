package dev.tstar.server.console;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.Booleans;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OperatorInput.Action;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.OrderFilter;
import dev.tstar.server.console.blotter.OrderRow;
import dev.tstar.server.console.http.ApiJson;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.server.console.http.Routes.Command;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.ConflictResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The routes that act on one order, on a selection or on all that match a filter. Each order's action is journaled. */
final class OrderCommands {
    private static final ImmutableList<String> FILTERS =
            ImmutableList.of("state", "client", "account", "symbol", "side", "q");

    /** Orders are taken this many at a time, so that market data is read in between. */
    private static final int BATCH = 200;

    private final Server server;
    private final Blotter blotter;

    private record Skipped(String id, String why) {}

    /** {@code done} has OrderIDs. */
    private record Tally(String message, List<String> done, List<Skipped> skipped) {}

    OrderCommands(Server server, Blotter blotter) {
        this.server = server;
        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        for (Action action : Action.values()) {
            routes.command("orders/{id}/" + Wording.of(action), permission(action), request -> onOne(request, action));
        }
        String[] fields =
                Stream.concat(FILTERS.stream(), Stream.of("ids", "all")).toArray(String[]::new);
        Map.of(Action.PAUSE, "Paused", Action.RESUME, "Resumed", Action.CANCEL, "Canceling")
                .forEach((action, verb) -> routes.post(
                        "orders/" + Wording.of(action),
                        permission(action),
                        request -> onMany(request, action, verb),
                        fields));
    }

    private static Permission permission(Action action) {
        return switch (action) {
            case PAUSE, CANCEL -> Permission.STOP_ORDERS;
            case RESUME, FINISH, WRITE_OFF -> Permission.WORK_ORDERS;
        };
    }

    private String onOne(Command request, Action action) {
        OrderRow order = OrderRules.find(blotter, request.context().pathParam("id"));
        carryOut(request.by(), action, List.of(order)).forEach(skipped -> {
            throw new ConflictResponse(skipped.why());
        });
        String others = action == Action.FINISH && order.basketId() != null ? " So does every leg of its basket." : "";
        return "Order " + Words.quote(order.clOrdId()) + " " + OrderRules.outcome(action) + "." + others;
    }

    private Tally onMany(Command request, Action action, String verb) {
        List<OrderRow> orders = chosen(request.body());
        if (orders.isEmpty()) {
            throw new ConflictResponse("no live order matches");
        }
        List<Skipped> skipped = new ArrayList<>();
        Lists.partition(orders, BATCH).forEach(batch -> skipped.addAll(carryOut(request.by(), action, batch)));
        Set<String> skippedIds = skipped.stream().map(Skipped::id).collect(Collectors.toSet());
        List<String> done = orders.stream()
                .map(OrderRow::id)
                .filter(id -> !skippedIds.contains(id))
                .toList();
        String reasons = skipped.isEmpty()
                ? ""
                : skipped.get(0).why() + (skipped.size() > 1 ? "; and " + (skipped.size() - 1) + " more" : "");
        if (done.isEmpty()) {
            throw new ConflictResponse("nothing was done: " + reasons);
        }
        return new Tally(
                "%s %d %s.%s"
                        .formatted(
                                verb,
                                done.size(),
                                done.size() == 1 ? "order" : "orders",
                                skipped.isEmpty() ? "" : " Skipped " + skipped.size() + ": " + reasons + "."),
                done,
                skipped);
    }

    /** An empty value or body is refused, since it would choose every order. */
    private List<OrderRow> chosen(ApiJson.Body body) {
        Map<String, String> filter = new HashMap<>();
        for (String name : FILTERS) {
            String value = body.text(name);
            if (value != null && value.isBlank()) {
                throw new BadInputException(name + " is empty; leave it out to take any");
            } else if (value != null) {
                filter.put(name, value);
            }
        }
        List<String> ids = body.list("ids");
        if (Booleans.countTrue(!ids.isEmpty(), !filter.isEmpty(), body.flag("all")) != 1) {
            throw new BadInputException(
                    "choose the orders in one way: by ids, by a filter (" + Words.list(FILTERS) + "), or all");
        }
        return ids.isEmpty()
                ? new OrderFilter(filter)
                        .apply(blotter.rows()).stream().filter(OrderRow::live).toList()
                : List.copyOf(ids.stream()
                        .map(id -> OrderRules.find(blotter, id))
                        .collect(
                                Collectors.toMap(OrderRow::id, row -> row, (first, again) -> first, LinkedHashMap::new))
                        .values());
    }

    /** Returns once the actions are durable, with the orders that it could not apply to. */
    private List<Skipped> carryOut(String by, Action action, List<OrderRow> orders) {
        // The engine is asked rather than the blotter, which may not yet have seen the operator's last action.
        List<Optional<String>> refusals = Errors.await(server.query(engine ->
                orders.stream().map(order -> refusal(engine, order, action)).toList()));
        List<Skipped> skipped = new ArrayList<>();
        List<Future<?>> submitted = new ArrayList<>();
        for (int i = 0; i < orders.size(); i++) {
            String id = orders.get(i).id();
            refusals.get(i)
                    .ifPresentOrElse(
                            why -> skipped.add(new Skipped(id, why)),
                            () -> submitted.add(server.submit(new OperatorInput.OnParent(by, id, action))));
        }
        submitted.forEach(Errors::await);
        return skipped;
    }

    private static Optional<String> refusal(Engine engine, OrderRow order, Action action) {
        Parent parent = engine.ledger().parent(order.id());
        return parent == null
                ? Optional.of("order " + Words.quote(order.clOrdId()) + " finished long ago")
                : OrderRules.refusal(engine.killSwitch(parent), parent, action);
    }
}
