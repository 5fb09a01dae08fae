package dev.tstar.cli;

import dev.tstar.core.order.audit.FillReader;
import dev.tstar.core.order.audit.FillRow;
import dev.tstar.core.order.audit.OrderChoice;
import dev.tstar.journal.JournalStore;
import dev.tstar.research.tca.report.ClientReport;
import dev.tstar.research.tca.report.CostReport;
import dev.tstar.research.tca.report.CsvReport;
import dev.tstar.research.tca.report.Filter;
import dev.tstar.research.tca.report.HtmlReport;
import dev.tstar.research.tca.report.JsonReport;
import dev.tstar.research.tca.report.ReportWriter;
import dev.tstar.research.tca.report.TextReport;
import dev.tstar.server.backoffice.FillsTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = {
            "Cost analysis, fills and the audit trail, from the journal. The server may be running.",
            "The configuration is needed only to find a journal in PostgreSQL."
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  tstar report --state state --from 2024-03-15 --html today.html",
            "  tstar report --client OMS --order A1",
            "  tstar report --fills-csv fills.csv --trade-date 2024-03-15",
            "  tstar report --account FUND7 --from 2024-03-15 --client-report fund7.html",
            "  tstar report --csv parents.csv --children-csv children.csv --audit-csv audit.csv"
        })
final class ReportCommand implements Callable<Integer> {
    private static final int MAX_LATEST = 2_000;

    @Spec
    CommandSpec spec;

    @Mixin
    JournalOptions journal = new JournalOptions();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "Parents accepted, fills and audit events, from this UTC date or time. 15:00 alone is the last 15:00.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "And before this one.")
    @Nullable
    String to;

    @Option(names = "--client", paramLabel = "COMPID", description = "One client's orders, and nothing about others.")
    @Nullable
    String client;

    @Option(names = "--account", paramLabel = "ACCOUNT", description = "One account's orders.")
    @Nullable
    String account;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "One instrument's orders.")
    @Nullable
    String symbol;

    @Option(
            names = "--order",
            paramLabel = "ID",
            description = "One order with its children, by OrderID or any ClOrdID.")
    @Nullable
    String order;

    @Option(names = "--children", description = "List every parent's children in the text, with the reason for each.")
    boolean children;

    @Option(
            names = "--latest",
            paramLabel = "N",
            description =
                    "Parents and audit events to list in the text and the page (default: ${DEFAULT-VALUE}). Totals, CSV and JSON cover all.")
    String latest = "100";

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a self-contained page with charts.")
    @Nullable
    Path html;

    @Option(
            names = "--client-report",
            paramLabel = "FILE",
            description = "Write a page to send to one client, with no audit trail. Needs --client or --account.")
    @Nullable
    Path clientReport;

    @Option(
            names = "--fills-csv",
            paramLabel = "FILE",
            description = "Write a row for each fill, busted and corrected ones included.")
    @Nullable
    Path fillsCsv;

    @Option(names = "--trade-date", paramLabel = "DATE", description = "Only this trade date's fills, in --fills-csv.")
    @Nullable
    String tradeDate;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each parent.")
    @Nullable
    Path csv;

    @Option(
            names = "--children-csv",
            paramLabel = "FILE",
            description = "Write a row for each child, with its limit price.")
    @Nullable
    Path childrenCsv;

    @Option(names = "--audit-csv", paramLabel = "FILE", description = "Write a row for each audit event.")
    @Nullable
    Path auditCsv;

    @Override
    public Integer call() throws IOException {
        Filter filter = filter();
        int mostRows = Flags.value("--latest", latest).integer(1, MAX_LATEST);
        if (clientReport != null && client == null && account == null) {
            throw Flags.COMMAND_LINE.fault("--client-report needs --client or --account");
        }
        if (tradeDate != null && fillsCsv == null) {
            throw Flags.COMMAND_LINE.fault(
                    "--trade-date chooses the rows of --fills-csv; for orders, give --from and --to");
        }
        JournalStore store = journal.store();
        PrintWriter out = spec.commandLine().getOut();
        try (OutputFiles files = new OutputFiles(List.of())) {
            List<ReportWriter> writers = fileWriters(files);
            FillReader fills = fillsCsv == null ? null : fillWriter(filter, files.open(fillsCsv));
            writers.add(json ? new JsonReport(out) : new TextReport(out, children || order != null));
            CostReport report = new CostReport(filter, mostRows, writers);
            store.readFacts(fills == null ? report : report.andThen(fills));
            if (fills != null) {
                fills.finish();
            }
            long auditOmitted = report.finish(store.describe());
            if (auditOmitted > 0 && (json || auditCsv != null)) {
                spec.commandLine()
                        .getErr()
                        .println("The oldest " + auditOmitted + " audit events are left out; reach them with --to.");
            }
            files.commit(spec.commandLine().getErr());
        }
        return 0;
    }

    private List<ReportWriter> fileWriters(OutputFiles files) throws IOException {
        List<ReportWriter> writers = new ArrayList<>();
        if (clientReport != null) {
            writers.add(new ClientReport(files.open(clientReport)));
        }
        if (html != null) {
            writers.add(new HtmlReport(files.open(html)));
        }
        if (csv != null) {
            writers.add(CsvReport.parents(files.open(csv)));
        }
        if (childrenCsv != null) {
            writers.add(CsvReport.children(files.open(childrenCsv)));
        }
        if (auditCsv != null) {
            writers.add(CsvReport.audit(files.open(auditCsv)));
        }
        return writers;
    }

    /** A fill is chosen by its own time, whenever its parent was accepted. */
    private FillReader fillWriter(Filter filter, Writer out) {
        LocalDate day = tradeDate == null
                ? null
                : Flags.value("--trade-date", tradeDate).date();
        Consumer<FillRow> rows = FillsTable.FILLS.csv(out);
        return new FillReader(filter.choice(), fill -> {
            if (filter.spans(fill.timeNanos()) && (day == null || day.equals(fill.tradeDate()))) {
                rows.accept(fill);
            }
        });
    }

    private Filter filter() {
        TimeRange range = TimeRange.read(from, to, () -> Instant.now().minus(Duration.ofDays(1)));
        return new Filter(range.fromNanos(), range.toNanos(), new OrderChoice(client, account, symbol, order));
    }
}
