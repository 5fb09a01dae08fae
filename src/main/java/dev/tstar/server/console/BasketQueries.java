package dev.tstar.server.console;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import dev.tstar.server.console.blotter.BasketRow;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.http.Routes;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import io.javalin.http.NotFoundResponse;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The routes that read baskets and legged spreads. */
final class BasketQueries {
    private final Blotter blotter;
    private final OrderQueries orders;

    /** {@code heldUpBy} is the OrderID of the leg that another is waiting for, if there is one. */
    private record Line(
            @JsonUnwrapped BasketRow row, @Nullable String heldUpBy, List<OrderQueries.Line> legs) {}

    private record Page(int matched, List<Line> baskets) {}

    BasketQueries(Blotter blotter, OrderQueries orders) {
        this.blotter = blotter;
        this.orders = orders;
    }

    void addTo(Routes routes) {
        routes.query("baskets", context -> {
            List<BasketRow> all = blotter.baskets();
            return new Page(all.size(), lines(Paging.page(context, all)));
        });
        routes.query(
                "baskets/{id}",
                context -> lines(List.of(find(context.pathParam("id")))).get(0));
    }

    private BasketRow find(String name) {
        List<BasketRow> all = blotter.baskets();
        List<BasketRow> byId = all.stream().filter(row -> row.id().equals(name)).toList();
        List<BasketRow> found = byId.isEmpty()
                ? all.stream().filter(row -> row.name().equals(name)).toList()
                : byId;
        if (found.isEmpty()) {
            throw new NotFoundResponse("no basket has the id or name " + Words.quote(name));
        } else if (found.size() > 1) {
            throw new BadInputException(Words.quote(name) + " names several baskets; give an id: "
                    + Words.list(found.stream()
                            .map(row -> row.id() + " (" + row.client() + ")")
                            .toList()));
        }
        return found.get(0);
    }

    /** The engine is asked once for all their legs. */
    private List<Line> lines(List<BasketRow> baskets) {
        Iterator<OrderQueries.Line> allLegs = orders.lines(baskets.stream()
                        .flatMap(basket -> basket.legs().stream())
                        .toList())
                .iterator();
        List<Line> lines = new ArrayList<>();
        for (BasketRow basket : baskets) {
            List<OrderQueries.Line> legs =
                    ImmutableList.copyOf(Iterators.limit(allLegs, basket.legs().size()));
            String heldUpBy = legs.stream()
                    .map(leg -> leg.standing() == null ? null : leg.standing().waitingForLeg())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            lines.add(new Line(basket, heldUpBy, legs));
        }
        return lines;
    }
}
