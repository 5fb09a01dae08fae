package dev.tstar.cli;

import com.google.common.collect.Maps;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.audit.FillReader;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.OrderChoice;
import dev.tstar.journal.JournalStore;
import dev.tstar.research.reconcile.FillsInScope;
import dev.tstar.research.reconcile.Reconciliation;
import dev.tstar.research.reconcile.Statement;
import dev.tstar.research.reconcile.StatementField;
import dev.tstar.research.reconcile.VenueContracts;
import dev.tstar.text.Words;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "reconcile",
        description = {
            "Compare the journal's fills with a venue's statement, and list each break.",
            "The status is 0 if they agree, 1 if they do not, and 2 if the statement cannot be read."
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  tstar reconcile statement.csv",
            "  tstar reconcile fcm.csv --venue EXCH --column qty=Anzahl --map 'EMINI S&P MAR27=ES' --date-format M/d/yyyy"
        })
final class ReconcileCommand implements Callable<Integer> {
    private static final int BREAKS_FOUND = 1;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "STATEMENT", description = "The venue's trades, in CSV.")
    Path file = Path.of("");

    @Mixin
    JournalOptions journal = new JournalOptions();

    @Option(
            names = "--trade-date",
            paramLabel = "DATE",
            description = "Compare this trade date (default: the statement's).")
    @Nullable
    String tradeDate;

    @Option(names = "--venue", paramLabel = "COMPID", description = "The statement is of this venue alone.")
    @Nullable
    String venue;

    @Option(names = "--client", paramLabel = "COMPID", description = "Of this client alone.")
    @Nullable
    String client;

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "Of this account alone.")
    @Nullable
    String account;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description =
                    "The column that holds symbol, maturity, side, qty, bought, sold, price, execId, tradeDate or status. With no heading, none does.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--map", paramLabel = "THEIRS=OURS", description = "Our symbol for one of the statement's.")
    Map<String, String> symbols = new LinkedHashMap<>();

    @Option(
            names = "--price-factor",
            paramLabel = "SYMBOL=FACTOR",
            description = "The statement's price times this is ours.")
    Map<String, String> priceFactors = new LinkedHashMap<>();

    @Option(names = "--date-format", paramLabel = "PATTERN", description = "Such as M/d/yyyy or dd-MMM-yy.")
    @Nullable
    String dateFormat;

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        LocalDate day = tradeDate == null
                ? null
                : Flags.value("--trade-date", tradeDate).date();
        Map<String, BigDecimal> factors = Maps.transformValues(
                priceFactors, factor -> Flags.value("--price-factor", factor).step());
        List<Instrument> instruments =
                journal.config.isGiven() ? journal.config.instruments() : journal.config.instrumentsIfAny();
        VenueContracts contracts = new VenueContracts(instruments, symbols, factors);
        Statement statement = Statement.read(file, headings(), dateFormat == null ? null : formatter(dateFormat));
        JournalStore store = journal.embeddedStoreIfCurrent();
        Reconciliation result =
                new Reconciliation(statement, FillsInScope.of(statement, out -> readFills(store, out), day), contracts);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(result.json(), out);
        } else {
            out.print(result.text());
        }
        out.flush();
        return result.agrees() ? 0 : BREAKS_FOUND;
    }

    private void readFills(JournalStore store, Consumer<FillRow> out) throws IOException {
        FillReader reader = new FillReader(new OrderChoice(client, account, null, null), fill -> {
            if (venue == null || venue.equals(fill.order().contract().venue())) {
                out.accept(fill);
            }
        });
        store.readFacts(reader);
        reader.finish();
    }

    private Map<StatementField, String> headings() {
        Map<StatementField, String> headings = new EnumMap<>(StatementField.class);
        columns.forEach((field, heading) ->
                headings.put(Flags.value("--column", field).choice(StatementField.class), heading.strip()));
        return headings;
    }

    private static DateTimeFormatter formatter(String pattern) {
        try {
            return new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.US);
        } catch (IllegalArgumentException e) {
            throw Flags.COMMAND_LINE.fault(
                    "--date-format " + Words.quote(pattern) + " is not a pattern such as M/d/yyyy");
        }
    }
}
