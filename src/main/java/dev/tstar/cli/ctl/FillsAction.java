package dev.tstar.cli.ctl;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code tstar ctl fills}. */
@Command(
        name = "fills",
        description = "List fills, newest first, with busts and corrections.",
        footer = Remote.EXAMPLE + "fills --trade-date 2027-03-15 --account FUND7 --csv")
public final class FillsAction implements Callable<Integer> {
    @ParentCommand
    private @Nullable Remote ctl;

    @Mixin
    private Within within = new Within();

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "Only this account's.")
    private String account = "";

    @Option(names = "--order", paramLabel = "ORDER", description = Remote.ORDER)
    private String order = "";

    @Option(names = "--trade-date", paramLabel = "DATE", description = "Default: the last 24 hours.")
    private String tradeDate = "";

    @Option(names = "--limit", paramLabel = "N", description = "Rows to show. Default: 100.")
    private int limit = 100;

    @Option(names = "--csv", description = "Print every match as CSV, oldest first.")
    private boolean csv;

    @Override
    public Integer call() throws IOException {
        Remote remote = Objects.requireNonNull(ctl);
        Map<String, String> query = within.fields();
        query.putAll(Map.of("account", account, "id", order, "tradeDate", tradeDate, "limit", String.valueOf(limit)));
        if (csv && remote.isJson()) {
            throw new BadInputException("give --csv or --json, not both");
        } else if (csv) {
            remote.print(remote.api().text("fills.csv", query));
        } else {
            remote.show("fills", query, answer -> text(remote.tables(), answer));
        }
        return 0;
    }

    private static String text(JsonTables tables, JsonNode answer) {
        JsonNode fills = answer.path("fills");
        long matched = answer.path("matched").asLong();
        return tables.of(
                        fills,
                        "No fills.",
                        "Time=time",
                        "Trade date=tradeDate",
                        "Client=client",
                        "Account=account",
                        "Order=clOrdId",
                        "Symbol=symbol",
                        "Side=side",
                        "Qty=qty",
                        "Price=price",
                        "Status=status",
                        "ExecID=execId",
                        "Venue's ExecID=venueExecId")
                + (matched > fills.size() ? "The latest " + fills.size() + " of " + matched + ".\n" : "");
    }
}
