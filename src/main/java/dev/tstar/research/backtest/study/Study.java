package dev.tstar.research.backtest.study;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.Backtest;
import dev.tstar.research.backtest.Comparison;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Recording;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Faults;
import dev.tstar.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs a backtest on each market of a study, with the placement under test and again with basic placement. */
public final class Study {
    /** A market whose tapes are no larger than this on disk is read once and kept in memory while it is needed. */
    private static final long MAX_KEPT_BYTES = 12L << 20;

    private Study() {}

    /**
     * Returns the findings in the order of the cases.
     *
     * @param plan its contenders, which must include the arrival algo, and its frictions; each case has its own size and starts
     * @param instruments makes the instrument of a symbol and a tick size
     * @param progress told of the markets done, and of the markets in all
     */
    public static List<CaseFindings> run(
            List<StudyCase> cases,
            BacktestPlan plan,
            BiFunction<String, TickSize, Instrument> instruments,
            int threads,
            BiConsumer<Long, Long> progress) {
        List<Contender> contenders = withBasicPlacementToo(plan.contenders());
        // Every tape is opened first, so that a wrong symbol in the last row costs no wait.
        Faults faults = new Faults();
        List<List<Recording>> onDisk = new ArrayList<>();
        for (StudyCase each : cases) {
            Function<String, Instrument> instrument = symbol -> instruments.apply(symbol, each.tickSize());
            faults.check(() ->
                    onDisk.add(naming(each, () -> Recording.ofTapes(each.tapes(), each.symbol(), instrument))));
        }
        faults.throwIfAny();

        List<CaseFindings> found = new ArrayList<>();
        List<Recording> recordings = List.of();
        for (int i = 0; i < cases.size(); i++) {
            progress.accept((long) i, (long) cases.size());
            StudyCase each = cases.get(i);
            if (i == 0 || !each.hasMarketOf(cases.get(i - 1))) {
                recordings = inMemoryIfSmall(each, onDisk.get(i));
            }
            BacktestPlan own = new BacktestPlan(contenders, List.of(each.qty()), each.starts(), plan.frictions());
            found.add(run(each, recordings, own, threads));
        }
        progress.accept((long) cases.size(), (long) cases.size());
        return found;
    }

    private static CaseFindings run(StudyCase market, List<Recording> recordings, BacktestPlan plan, int threads) {
        Findings findings = naming(market, () -> Backtest.run(recordings, plan, threads, Backtest.Observer.NONE));
        List<Comparison> compared = findings.comparisons();
        return new CaseFindings(
                market.name(),
                recordings.get(0).instrument().symbol(),
                findings,
                compared.get(0),
                compared.get(compared.size() - 1));
    }

    private static List<Contender> withBasicPlacementToo(List<Contender> contenders) {
        Stream<Contender> basic = contenders.stream()
                .filter(each -> each.tuning().placement() != Tuning.Placement.BASIC)
                .filter(each -> each.algo() == Algo.ARRIVAL || each.algo() == Algo.TWAP)
                .map(each -> new Contender(
                        each.name() + "-basic",
                        each.params(),
                        each.durationNanos(),
                        each.tuning().with(Tuning.Placement.BASIC)));
        return Stream.concat(contenders.stream(), basic).toList();
    }

    private static List<Recording> inMemoryIfSmall(StudyCase market, List<Recording> recordings) {
        long bytes = market.tapes().stream()
                .mapToLong(tape -> tape.toFile().length())
                .sum();
        return bytes > MAX_KEPT_BYTES
                ? recordings
                : naming(
                        market,
                        () -> recordings.parallelStream()
                                .map(Recording::inMemory)
                                .toList());
    }

    /** Adds the study's line and the market's name to a fault. */
    private static <T> T naming(StudyCase market, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException fault) {
            throw market.place().fault(Words.quote(market.name()) + ": " + fault.getMessage());
        }
    }
}
