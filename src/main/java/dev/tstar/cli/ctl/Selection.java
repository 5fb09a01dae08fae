package dev.tstar.cli.ctl;

import com.google.common.base.Joiner;
import com.google.common.primitives.Booleans;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The orders that {@code pause}, {@code resume} or {@code cancel} is to act on. */
public final class Selection {
    @Parameters(paramLabel = "ORDER", arity = "0..*", description = "OrderIDs or ClOrdIDs; or choose with the options.")
    private List<String> ids = List.of();

    @Mixin
    private OrderFilters filters = new OrderFilters();

    @Option(names = "--all", description = "Every live order.")
    private boolean all;

    /** With {@code question}, such as "Cancel", it asks first. */
    public void act(Remote ctl, String action, @Nullable String question) throws IOException {
        Map<String, String> filter = filters.fields();
        if (Booleans.countTrue(!ids.isEmpty(), !filter.isEmpty(), all) != 1) {
            throw new BadInputException(
                    "name the orders, or choose them with options such as --client or --symbol, or give --all");
        }
        if (question != null) {
            ctl.confirm(question + " " + (ids.isEmpty() ? describe(filter) : Words.list(ids)) + "?");
        }
        if (ids.size() == 1) {
            ctl.actOnOrder(ids.get(0), action);
        } else {
            ctl.act(
                    ApiClient.path("orders", action),
                    all ? Map.of("all", true) : ids.isEmpty() ? filter : Map.of("ids", ids));
        }
    }

    private static String describe(Map<String, String> filter) {
        return "every live order"
                + (filter.isEmpty()
                        ? ""
                        : " with " + Joiner.on(", ").withKeyValueSeparator(" ").join(filter));
    }
}
