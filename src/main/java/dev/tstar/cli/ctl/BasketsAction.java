package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code tstar ctl baskets}. */
@Command(
        name = "baskets",
        description = "List baskets and legged spreads, or show the legs of one.",
        footer = Remote.EXAMPLE + "baskets ROLL1")
public final class BasketsAction implements Callable<Integer> {
    @ParentCommand
    private @Nullable Remote ctl;

    @Parameters(arity = "0..1", paramLabel = "BASKET", description = "Its BasketID or ListID, or a spread's ClOrdID.")
    private @Nullable String name;

    @Override
    public Integer call() throws IOException {
        Remote remote = Objects.requireNonNull(ctl);
        JsonTables tables = remote.tables();
        if (name == null) {
            remote.show("baskets", Map.of(), answer -> rows(tables, answer.path("baskets")));
        } else {
            remote.show(
                    ApiClient.path("baskets", name),
                    Map.of(),
                    basket -> rows(tables, List.of(basket)) + "\n" + legs(tables, basket));
        }
        return 0;
    }

    private static String rows(JsonTables tables, Iterable<JsonNode> baskets) {
        return tables.of(
                Iterables.transform(baskets, BasketsAction::inWords),
                "No baskets.",
                "Id=id",
                "Name=name",
                "Client=client",
                "Kind=kind",
                "Legs=size",
                "Status=status",
                "Filled=filled",
                "Apart=apart",
                "Cost=cost",
                "Held up by=heldUpBy");
    }

    private static String legs(JsonTables tables, JsonNode basket) {
        return tables.of(
                basket.path("legs"),
                "No legs.",
                "OrderID=id",
                "Symbol=symbol",
                "Side=side",
                "Qty=orderQty",
                "Filled=filledQty",
                "Status=status",
                "Limit=limitPrice",
                "Average=~avgPrice",
                "Cost=cost",
                "Now=condition",
                "Why=waitingFor");
    }

    private static JsonNode inWords(JsonNode basket) {
        String slowest = Streams.stream(basket.path("legs"))
                .filter(leg -> leg.path("id").equals(basket.path("heldUpBy")))
                .map(leg -> leg.path("symbol").asText())
                .findFirst()
                .orElse("");
        return basket.<ObjectNode>deepCopy()
                .put("filled", percent(basket.path("filledShare")))
                .put("apart", percent(basket.path("legging")))
                .put("heldUpBy", slowest);
    }

    private static String percent(JsonNode share) {
        return Math.round(100 * share.asDouble()) + "%";
    }
}
