package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.net.HttpHeaders;
import com.google.common.primitives.Ints;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.LimitUse;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.Nanos;
import dev.tstar.server.Server;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.OrderDetail;
import dev.tstar.server.console.blotter.OrderFilter;
import dev.tstar.server.console.blotter.OrderRow;
import dev.tstar.server.console.blotter.OrdersCsv;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes that read. Lists of orders and events come from the blotter, and never touch the engine. */
final class Queries {
    private static final int DEFAULT_ROWS = 1_000;
    private static final int MAX_ROWS = 10_000;
    private static final ImmutableSet<String> PAGING = ImmutableSet.of("offset", "limit");

    private final Server server;
    private final RouterConfig config;
    private final Blotter blotter;

    private record Orders(int matched, List<OrderRow> orders) {}

    private record Order(
            @JsonUnwrapped OrderDetail detail, @Nullable Live live) {}

    private record Feed(
            String symbol, @Nullable String fault, @Nullable Double ageSeconds) {}

    private record Use(@JsonUnwrapped LimitUse use, long worstQty) {
        static Use of(LimitUse use) {
            return new Use(use, Math.max(use.netQty() + use.buyingQty(), use.sellingQty() - use.netQty()));
        }
    }

    Queries(Server server, RouterConfig config, Blotter blotter) {
        this.server = server;
        this.config = config;
        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        routes.query("status", context -> Status.of(server, config, blotter, Routes.operator(context)));
        routes.query("orders", this::orders);
        routes.query("orders/{id}", context -> order(context.pathParam("id")));
        routes.query("alerts", context -> Map.of("alerts", page(context, blotter.alerts())));
        routes.query("activity", context -> Map.of("activity", page(context, blotter.activity())));
        routes.query("markets", context -> Map.of("markets", ask(Engine::markets, this::feed)));
        routes.query("limits", context -> Map.of("use", ask(Engine::limitUse, Use::of)));
        routes.add(HandlerType.GET, "/api/orders.csv", Permission.READ, this::export);
    }

    private Orders orders(Context context) {
        List<OrderRow> matching = matching(context);
        return new Orders(matching.size(), page(context, matching));
    }

    private void export(Context context) throws IOException {
        List<OrderRow> matching = matching(context);
        context.contentType("text/csv; charset=utf-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=orders.csv");
        Writer out = new OutputStreamWriter(context.outputStream(), UTF_8);
        OrdersCsv.write(matching, out);
        out.flush();
    }

    private List<OrderRow> matching(Context context) {
        Map<String, String> query = Maps.transformValues(context.queryParamMap(), values -> String.join(",", values));
        return new OrderFilter(Maps.filterKeys(query, name -> !PAGING.contains(name))).apply(blotter.rows());
    }

    /** A server that is not active still shows what it last knew of the order. */
    private Order order(String id) {
        OrderDetail detail = blotter.detail(id).orElseThrow(() -> new NotFoundResponse(OrderRules.unknown(id)));
        Optional<Live> live = detail.order().live()
                ? Errors.await(server.query(engine -> Live.of(engine, id, server.nowNanos()))
                        .exceptionally(inactive -> Optional.empty()))
                : Optional.empty();
        return new Order(detail, live.orElse(null));
    }

    private <T, R> List<R> ask(Function<Engine, List<T>> query, Function<T, R> view) {
        return Errors.await(server.query(query)).stream().map(view).toList();
    }

    private Feed feed(MarketView market) {
        long heardNanos = market.lastHeardNanos();
        return new Feed(
                market.symbol(),
                market.fault(),
                heardNanos == 0 ? null : Nanos.toSeconds(server.nowNanos() - heardNanos));
    }

    private static <T> List<T> page(Context context, List<T> all) {
        return all.stream()
                .skip(count(context, "offset", 0, Integer.MAX_VALUE))
                .limit(count(context, "limit", DEFAULT_ROWS, MAX_ROWS))
                .toList();
    }

    private static int count(Context context, String name, int fallback, int max) {
        String text = Objects.requireNonNullElse(context.queryParam(name), String.valueOf(fallback));
        Integer count = Ints.tryParse(text);
        if (count == null || count < 0 || count > max) {
            throw new BadInputException(
                    name + " must be a whole number from 0 to " + max + ", not " + Words.quote(text));
        }
        return count;
    }
}
