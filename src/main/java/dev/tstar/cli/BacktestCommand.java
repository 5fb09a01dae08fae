package dev.tstar.cli;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Backtest;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Recording;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.report.FindingsJson;
import dev.tstar.research.backtest.report.FindingsPage;
import dev.tstar.research.backtest.report.FindingsText;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.report.CsvReport;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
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
        name = "backtest",
        description = {
            "Run the live engine against recorded markets, in simulated time.",
            "A buy and a sell start at each step, each in its own copy of the market."
        },
        abbreviateSynopsis = true,
        sortOptions = false,
        modelTransformer = BacktestOptions.ParameterFlags.class,
        footer = {
            "%nExample:",
            "  tstar backtest es.mbo.dbn.zst --symbol ESH4 --tick 0.25 --qty 20,100,300 --minutes 5 --every 45s \\",
            "                 --html study.html"
        })
final class BacktestCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1_024;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "TAPE",
            arity = "1..*",
            description =
                    "Databento DBN or CSV, LOBSTER, a FIX log or the plain CSV. The orders of several are pooled.")
    List<Path> tapes = List.of();

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Needed for a tape of several instruments.")
    @Nullable
    String symbol;

    @Option(names = "--tick", required = true, paramLabel = "P", description = "The price step. Required.")
    String tick = "";

    @Mixin
    BacktestOptions options = new BacktestOptions();

    @Option(
            names = "--hours-per-day",
            paramLabel = "H",
            description = "Trading hours, for volatilities given by the year (default: 23).")
    String hoursPerDay = String.valueOf(Instrument.DEFAULT_HOURS_PER_DAY);

    @Option(
            names = "--multiplier",
            paramLabel = "N",
            description = "Money a point, for the page's example orders (default: 1).")
    String multiplier = "1";

    @Option(names = "--threads", paramLabel = "N", description = "Results do not depend on it (default: one a core).")
    String threads = String.valueOf(Runtime.getRuntime().availableProcessors());

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Write a self-contained page with charts.")
    @Nullable
    Path html;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the results table.")
    @Nullable
    Path csv;

    @Option(
            names = "--orders-csv",
            paramLabel = "FILE",
            description = "Write a row for each order, as 'report --csv' does.")
    @Nullable
    Path ordersCsv;

    @Override
    public Integer call() throws IOException {
        BacktestPlan plan = options.plan(spec);
        int threadCount = Flags.value("--threads", threads).integer(1, MAX_THREADS);
        try (OutputFiles files = new OutputFiles(tapes)) {
            Writer pageFile = html == null ? null : files.open(html);
            Writer csvFile = csv == null ? null : files.open(csv);
            FindingsPage page = new FindingsPage();
            Consumer<ParentHistory> orders = page::offer;
            if (ordersCsv != null) {
                orders = orders.andThen(CsvReport.parents(files.open(ordersCsv))::add);
            }
            Findings findings;
            try (BacktestProgress progress =
                    new BacktestProgress(spec.commandLine().getErr())) {
                findings = Backtest.run(
                        recordings(), plan, threadCount, new Backtest.Observer(progress::show, this::follows, orders));
            }
            if (pageFile != null) {
                pageFile.write(page.of(findings));
            }
            if (csvFile != null) {
                FindingsText.writeCsv(findings, csvFile);
            }
            if (json) {
                FindingsJson.write(findings, spec.commandLine().getOut());
            } else {
                FindingsText.write(findings, spec.commandLine().getOut());
            }
            files.commit(spec.commandLine().getErr());
        }
        return 0;
    }

    private boolean follows(Contender contender) {
        return ordersCsv != null || (html != null && contender.algo() == Algo.ARRIVAL);
    }

    private List<Recording> recordings() {
        Flags.value("--tick", tick).number(1e-9, 1e9);
        TickSize tickSize = new TickSize(Flags.value("--tick", tick).positive());
        BigDecimal moneyPerPoint = Flags.value("--multiplier", multiplier).positive();
        double hours = Flags.value("--hours-per-day", hoursPerDay).number(0.01, 24);
        // Both halves of a LOBSTER pair open the same tape.
        Map<Path, Recording> byFile = new LinkedHashMap<>();
        for (Path path : tapes) {
            Tape tape = Tape.open(path);
            Instrument instrument = new Instrument(
                    tape.symbol(symbol),
                    tickSize,
                    moneyPerPoint,
                    1,
                    null,
                    hours,
                    Recording.VENUE,
                    new Instrument.Future());
            byFile.put(tape.file().toAbsolutePath().normalize(), Recording.of(tape, instrument));
        }
        return List.copyOf(byFile.values());
    }
}
