package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.Maps;
import com.google.common.net.HttpHeaders;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.tstar.core.engine.Engine;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.OrderDetail;
import dev.tstar.server.console.blotter.OrderFilter;
import dev.tstar.server.console.blotter.OrderReplay;
import dev.tstar.server.console.blotter.OrderRow;
import dev.tstar.server.console.blotter.OrdersCsv;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes that read orders. The blotter filters and sorts, and the engine is asked only about one page's live ones. */
final class OrderQueries {
    private static final Logger LOG = LoggerFactory.getLogger(OrderQueries.class);

    /** An engine or a journal that is slower than this must not keep the orders from the operator. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Server server;
    private final Blotter blotter;

    record Line(
            @JsonUnwrapped OrderRow row,
            @JsonUnwrapped @Nullable Standing standing) {}

    private record Orders(int matched, List<Line> orders) {}

    private record Order(
            @JsonUnwrapped OrderDetail detail, @Nullable Live live) {}

    OrderQueries(Server server, Blotter blotter) {
        this.server = server;
        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        new BasketQueries(blotter, this).addTo(routes);
        routes.query("orders", this::orders);
        routes.query(
                "orders/{id}",
                context ->
                        order(OrderRules.find(blotter, context.pathParam("id")).id()));
        routes.add(HandlerType.GET, "/api/orders.csv", Permission.READ, this::export);
    }

    private Orders orders(Context context) {
        List<OrderRow> matching = matching(context);
        return new Orders(matching.size(), lines(Paging.page(context, matching)));
    }

    /** The rows, with how the live ones stand. */
    List<Line> lines(List<OrderRow> page) {
        List<String> liveIds =
                page.stream().filter(OrderRow::live).map(OrderRow::id).toList();
        Map<String, Standing> standings =
                liveIds.isEmpty() ? Map.of() : askIfActive(engine -> Standing.of(engine, liveIds), Map.of());
        return page.stream().map(row -> new Line(row, standings.get(row.id()))).toList();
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
        return new OrderFilter(Maps.filterKeys(query, name -> !Paging.PARAMETERS.contains(name))).apply(blotter.rows());
    }

    private Order order(String id) {
        blotter.takeReplay(id).ifPresent(this::restore);
        OrderDetail detail = blotter.detail(id).orElseThrow(() -> OrderRules.unknown(id));
        Optional<Live> live = detail.order().live()
                ? askIfActive(engine -> Live.of(engine, id, server.nowNanos()), Optional.empty())
                : Optional.empty();
        return new Order(detail, live.orElse(null));
    }

    /** Done when someone first looks, so that a takeover does not compete with it. */
    private void restore(OrderReplay replay) {
        Thread reader = new Thread(
                () -> {
                    try {
                        server.readFacts(replay.sinceNanos(), replay);
                        blotter.restore(replay);
                    } catch (IOException | RuntimeException e) {
                        LOG.warn(
                                "Charts begin at this server's start, since the journal was not read: {}",
                                e.getMessage());
                    }
                },
                "console-replay");
        reader.setDaemon(true);
        reader.start();
        Uninterruptibles.joinUninterruptibly(reader, PATIENCE);
    }

    /** A server that is not active still shows what it last knew. */
    private <T> T askIfActive(Function<Engine, T> question, T otherwise) {
        return Errors.await(server.query(question)
                .exceptionally(inactive -> otherwise)
                .completeOnTimeout(otherwise, PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
    }
}
