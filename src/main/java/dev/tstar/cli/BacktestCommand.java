package dev.tstar.cli;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Backtest;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.RecordedLeg;
import dev.tstar.research.backtest.Recording;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.report.FindingsJson;
import dev.tstar.research.backtest.report.FindingsPage;
import dev.tstar.research.backtest.report.FindingsText;
import dev.tstar.research.backtest.report.StudyReport;
import dev.tstar.research.backtest.study.Study;
import dev.tstar.research.backtest.study.StudyCase;
import dev.tstar.research.backtest.study.StudyFile;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.research.tca.report.CsvReport;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
            "%nExamples:",
            "  tstar backtest es.mbo.dbn.zst --symbol ESH4 --tick 0.25 --qty 20,100,300 --minutes 5 --every 45s \\",
            "                 --html backtest.html",
            "  tstar backtest day.csv --instruments instruments.csv --legs ESH7:buy:1,NQH7:sell:2 --qty 40",
            "  tstar backtest --study markets.csv --html study.html"
        })
final class BacktestCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1_024;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "TAPE",
            arity = "0..*",
            description =
                    "Databento DBN or CSV, LOBSTER, a FIX log or the plain CSV. The orders of several are pooled.")
    List<Path> tapes = List.of();

    @Option(
            names = "--study",
            paramLabel = "FILE",
            description =
                    "Run a list of markets instead, and pool their scores. Its columns are name, tapes, symbol, tick, qty, every, from and to.")
    @Nullable
    Path study;

    @Mixin
    BacktestMarkets markets = new BacktestMarkets();

    @Mixin
    BacktestOptions options = new BacktestOptions();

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
        Map<Instrument, Long> ratios = markets.ratios();
        BacktestPlan plan = options.plan(spec, study != null, ratios.size(), () -> tapeStart(ratios));
        int threadCount = Flags.value("--threads", threads).integer(1, MAX_THREADS);
        if (study != null) {
            runStudy(study, plan, threadCount);
        } else if (tapes.isEmpty()) {
            throw Flags.COMMAND_LINE.fault("name a TAPE or a --study; 'tstar make-tape FILE' writes a tape to try");
        } else {
            runTapes(ratios, plan, threadCount);
        }
        return 0;
    }

    /** The time of the first event on any of the tapes, which dates a time of day. */
    private Instant tapeStart(Map<Instrument, Long> ratios) {
        if (tapes.isEmpty()) {
            throw Flags.COMMAND_LINE.fault("--from and --to need a date, since there is no TAPE to take it from");
        }
        Stream<Recording> recordings = ratios.isEmpty()
                ? markets.recordings(tapes).stream()
                : RecordedLeg.find(ratios, tapes).stream()
                        .flatMap(leg -> leg.tapes().stream().map(tape -> Recording.of(tape, leg.instrument())));
        List<Instant> starts = new ArrayList<>();
        recordings.forEach(recording -> recording.events().forEachWhile(event -> {
            starts.add(Nanos.toInstant(event.timeNanos()));
            return false;
        }));
        return Collections.min(starts);
    }

    private void runStudy(Path file, BacktestPlan plan, int threadCount) throws IOException {
        if (!tapes.isEmpty() || markets.namesAMarket() || ordersCsv != null) {
            throw Flags.COMMAND_LINE.fault(
                    "TAPE, --symbol, --tick, --instruments, --legs and --orders-csv are for one market, not for --study");
        }
        if (plan.qtys().size() > 1 || plan.contenders().stream().noneMatch(each -> each.algo() == Algo.ARRIVAL)) {
            throw Flags.COMMAND_LINE.fault("a study takes one --qty at most, and its --algos must include arrival");
        }
        List<StudyCase> cases = StudyFile.read(file, plan);
        List<Path> inputs = Stream.concat(Stream.of(file), cases.stream().flatMap(each -> each.tapes().stream()))
                .toList();
        BiFunction<String, TickSize, Instrument> instruments = markets.typedInstruments();
        try (OutputFiles files = new OutputFiles(inputs)) {
            Writer pageFile = html == null ? null : files.open(html);
            Writer csvFile = csv == null ? null : files.open(csv);
            StudyReport report;
            try (BacktestProgress progress =
                    new BacktestProgress(spec.commandLine().getErr())) {
                report = new StudyReport(Study.run(cases, plan, instruments, threadCount, progress::show));
            }
            if (pageFile != null) {
                pageFile.write(report.page());
            }
            if (csvFile != null) {
                report.writeCsv(csvFile);
            }
            if (json) {
                report.writeJson(spec.commandLine().getOut());
            } else {
                report.writeText(spec.commandLine().getOut());
            }
            files.commit(spec.commandLine().getErr());
        }
    }

    private void runTapes(Map<Instrument, Long> ratios, BacktestPlan plan, int threadCount) throws IOException {
        try (OutputFiles files = new OutputFiles(Stream.concat(tapes.stream(), Stream.ofNullable(markets.instruments))
                .toList())) {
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
                Backtest.Observer observer = new Backtest.Observer(progress::show, this::follows, orders);
                findings = ratios.isEmpty()
                        ? Backtest.run(markets.recordings(tapes), plan, threadCount, observer)
                        : Backtest.runLegs(RecordedLeg.find(ratios, tapes), plan, threadCount, observer);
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
    }

    private boolean follows(Contender contender) {
        return ordersCsv != null || (html != null && contender.algo() == Algo.ARRIVAL);
    }
}
