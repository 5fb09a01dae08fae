package dev.tstar.server.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.net.HttpHeaders;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.OrderChoice;
import dev.tstar.server.Server;
import dev.tstar.server.backoffice.FillsTable;
import dev.tstar.server.console.blotter.PriceStyle;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes that read fills. */
final class FillQueries {
    private static final ImmutableList<String> FILTERS =
            ImmutableList.of("tradeDate", "client", "account", "symbol", "id");

    private final RecentFills fills;

    private record Line(
            @JsonAnyGetter Map<String, @Nullable Object> columns,
            @JsonUnwrapped PriceStyle style) {
        static Line of(FillRow fill) {
            return new Line(
                    FillsTable.FILLS.values(fill), PriceStyle.of(fill.order().contract()));
        }
    }

    private record Fills(long matched, List<Line> fills) {}

    FillQueries(Server server) {
        fills = new RecentFills(server::nowNanos, server::readFacts);
        server.addListener(fills);
    }

    void addTo(Routes routes) {
        routes.query("fills", this::page);
        routes.add(HandlerType.GET, "/api/fills.csv", Permission.READ, this::export);
    }

    private Fills page(Context context) {
        RecentFills.Found found = find(context);
        return new Fills(found.matched(), Lists.transform(Paging.page(context, found.latest()), Line::of));
    }

    private void export(Context context) throws IOException {
        RecentFills.Found found = find(context);
        if (found.matched() > RecentFills.MAX_ROWS) {
            throw new BadInputException(found.matched() + " fills match, and the server exports at most "
                    + RecentFills.MAX_ROWS + "; filter them, or run tstar report --fills-csv");
        }
        context.contentType("text/csv; charset=utf-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=fills.csv");
        Writer out = new OutputStreamWriter(context.outputStream(), UTF_8);
        Lists.reverse(found.latest()).forEach(FillsTable.FILLS.csv(out));
        out.flush();
    }

    private RecentFills.Found find(Context context) {
        for (String name : context.queryParamMap().keySet()) {
            if (!FILTERS.contains(name) && !Paging.PARAMETERS.contains(name)) {
                throw new BadInputException(
                        "unknown parameter " + Words.quote(name) + Words.suggestionOrChoices(name, FILTERS));
            }
        }
        OrderChoice choice = new OrderChoice(
                given(context, "client"), given(context, "account"), given(context, "symbol"), given(context, "id"));
        String date = given(context, "tradeDate");
        try {
            return fills.find(choice, date == null ? null : new Value(new Place("query", 0), "tradeDate", date).date());
        } catch (IOException e) {
            throw new ServiceUnavailableResponse("the journal cannot be read: " + e.getMessage());
        }
    }

    /** An empty value does not filter. */
    private static @Nullable String given(Context context, String name) {
        return Strings.emptyToNull(Strings.nullToEmpty(context.queryParam(name)).strip());
    }
}
