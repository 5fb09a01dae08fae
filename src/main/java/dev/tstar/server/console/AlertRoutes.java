package dev.tstar.server.console;

import com.google.common.collect.Maps;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.AlertRow;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.server.console.http.Routes.Command;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The routes that list alerts and acknowledge them. */
final class AlertRoutes {
    private final Server server;
    private final Blotter blotter;

    AlertRoutes(Server server, Blotter blotter) {
        this.server = server;
        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        routes.query("alerts", this::list);
        routes.command("alerts/acknowledge", Permission.ACKNOWLEDGE, this::acknowledge, "ids", "upTo");
    }

    private Map<String, List<AlertRow>> list(Context context) {
        String state = Objects.requireNonNullElse(context.queryParam("state"), "all");
        if (!state.equals("all") && !state.equals("unacknowledged")) {
            throw new BadInputException("state must be all or unacknowledged, not " + Words.quote(state));
        }
        List<AlertRow> alerts = blotter.alerts().stream()
                .filter(alert -> state.equals("all") || alert.acknowledgedBy() == null)
                .toList();
        return Map.of("alerts", Paging.page(context, alerts));
    }

    /** There is no "all", which would take in an alert that was raised after the operator looked. */
    private String acknowledge(Command request) {
        List<String> named = request.body().list("ids");
        if (named.isEmpty() != request.body().json().has("upTo")) {
            throw new BadInputException("give the alerts' ids, or upTo for every alert up to that id");
        }
        Stream<AlertRow> chosen = named.isEmpty() ? upTo(request.body().whole("upTo", 0)) : called(named);
        List<Long> ids = chosen.filter(alert -> alert.acknowledgedBy() == null)
                .map(AlertRow::id)
                .distinct()
                .sorted()
                .toList();
        if (ids.isEmpty()) {
            return "There was nothing left to acknowledge.";
        }
        Errors.await(server.submit(new OperatorInput.Acknowledge(request.by(), ids)));
        return ids.size() == 1 ? "Alert " + ids.get(0) + " is acknowledged." : ids.size() + " alerts are acknowledged.";
    }

    private Stream<AlertRow> upTo(long lastId) {
        return blotter.alerts().stream().filter(alert -> alert.id() <= lastId);
    }

    private Stream<AlertRow> called(List<String> ids) {
        Map<String, AlertRow> known = Maps.uniqueIndex(blotter.alerts(), alert -> String.valueOf(alert.id()));
        return ids.stream()
                .map(id -> Optional.ofNullable(known.get(id))
                        .orElseThrow(() -> new NotFoundResponse("there is no alert " + Words.quote(id))));
    }
}
