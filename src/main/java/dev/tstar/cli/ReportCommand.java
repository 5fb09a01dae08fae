package dev.tstar.cli;

import dev.tstar.journal.Durability;
import dev.tstar.journal.JournalStore;
import dev.tstar.journal.file.FileJournalStore;
import dev.tstar.research.tca.report.CostReport;
import dev.tstar.research.tca.report.CsvReport;
import dev.tstar.research.tca.report.Filter;
import dev.tstar.research.tca.report.HtmlReport;
import dev.tstar.research.tca.report.JsonReport;
import dev.tstar.research.tca.report.ReportWriter;
import dev.tstar.research.tca.report.TextReport;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "report",
        description = {
            "Cost analysis and the audit trail, from the journal. The server may be running.",
            "The configuration is needed only to find a journal in PostgreSQL."
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  tstar report --state state --from 2024-03-15 --html today.html",
            "  tstar report --client OMS --order A1",
            "  tstar report --csv parents.csv --children-csv children.csv --audit-csv audit.csv"
        })
final class ReportCommand implements Callable<Integer> {
    private static final int MAX_LATEST = 2_000;

    @Spec
    CommandSpec spec;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "The server's state folder (default: ${DEFAULT-VALUE}).")
    Path stateDir = Path.of("state");

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Parents accepted, and audit events, from this UTC date or time.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "TIME", description = "And before this one.")
    @Nullable
    String to;

    @Option(names = "--client", paramLabel = "COMPID", description = "One client's orders, and nothing about others.")
    @Nullable
    String client;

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

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each parent.")
    @Nullable
    Path csv;

    @Option(names = "--children-csv", paramLabel = "FILE", description = "Write a row for each child.")
    @Nullable
    Path childrenCsv;

    @Option(names = "--audit-csv", paramLabel = "FILE", description = "Write a row for each audit event.")
    @Nullable
    Path auditCsv;

    @Override
    public Integer call() throws IOException {
        Filter filter = filter();
        int mostRows = Flags.value("--latest", latest).integer(1, MAX_LATEST);
        JournalStore store = store();
        PrintWriter out = spec.commandLine().getOut();
        try (OutputFiles files = new OutputFiles(List.of())) {
            List<ReportWriter> writers = new ArrayList<>();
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
            writers.add(json ? new JsonReport(out) : new TextReport(out, children || order != null));
            CostReport report = new CostReport(filter, mostRows, writers);
            store.readFacts(report);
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

    private Filter filter() {
        long fromNanos = Flags.timeNanos("--from", from, Filter.ALL.fromNanos());
        long toNanos = Flags.timeNanos("--to", to, Filter.ALL.toNanos());
        Flags.requireOrder(fromNanos, toNanos);
        return new Filter(fromNanos, toNanos, client, symbol, order);
    }

    /** An embedded journal is read without the configuration, whose secrets the reader may not have. */
    private JournalStore store() throws IOException {
        FileJournalStore embedded = new FileJournalStore(stateDir, Durability.OS);
        if (!configOption.isGiven() && (embedded.isCurrent() || !Files.isDirectory(configOption.folder()))) {
            return embedded;
        }
        return configOption.load().router().journalStore(stateDir);
    }
}
