package dev.tstar.research.backtest;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.tstar.core.market.Side;
import dev.tstar.core.params.Algo;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.tca.ParentHistory;
import dev.tstar.text.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a plan's orders on several threads, and adds them up in the tape's order, so the threads leave no trace. */
public final class Backtest {
    private static final long MAX_ORDERS = 10_000_000;
    private static final int QUEUED_ORDERS_PER_THREAD = 16;

    private final BacktestPlan plan;
    private final List<BacktestPlan.Row> rows;
    private final Observer observer;
    private final ExecutorService pool;
    private final int maxQueuedStarts;
    private final List<Tally> tallies;
    private final Deque<Queued> queued = new ArrayDeque<>();
    private final Map<Skip, Long> skips = new EnumMap<>(Skip.class);
    private final LongSummaryStatistics counted = new LongSummaryStatistics();
    private long plannedStarts;
    private long doneStarts;
    private long lastEndNanos;

    /**
     * Told on the calling thread, in the same order on every run.
     *
     * @param progress of the starts done, and of the starts in all
     * @param follows whose orders to keep whole; a large order has many thousands of children
     * @param orders of each of those that counts towards the results; its ClOrdID is its contender's name, and a leg's number after that
     */
    public record Observer(
            BiConsumer<Long, Long> progress, Predicate<Contender> follows, Consumer<ParentHistory> orders) {
        public static final Observer NONE = new Observer((done, all) -> {}, contender -> false, order -> {});

        public static Observer ofOrders(Consumer<ParentHistory> orders) {
            return new Observer(NONE.progress, contender -> true, orders);
        }
    }

    private record Worked(Tally.Order figures, List<ParentHistory> histories) {}

    /** A buy and then a sell, for each row. */
    private record Queued(long startNanos, long endNanos, List<CompletableFuture<Worked>> orders) {}

    private Backtest(BacktestPlan plan, int threads, Observer observer) {
        this.plan = plan;
        this.observer = observer;
        rows = plan.rows();
        tallies = rows.stream()
                .map(row -> new Tally(row, plan.starts().everyNanos()))
                .toList();
        pool = Executors.newFixedThreadPool(
                threads,
                new ThreadFactoryBuilder()
                        .setNameFormat("backtest-%d")
                        .setDaemon(true)
                        .build());
        maxQueuedStarts = 1 + QUEUED_ORDERS_PER_THREAD * threads / (2 * rows.size());
    }

    /** The orders of all the recordings are pooled. Throws {@link BadInputException} if not one could be run. */
    public static Findings run(List<Recording> recordings, BacktestPlan plan, int threads, Observer observer) {
        List<Survey> surveys = Survey.ofAll(recordings, plan);
        Backtest backtest = new Backtest(plan, threads, observer);
        backtest.run(
                surveys.stream().mapToLong(survey -> survey.startCount(plan)).sum(), () -> {
                    for (Survey survey : surveys) {
                        new Cutter(
                                        survey,
                                        plan,
                                        window -> backtest.queue(StartWindows.of(window)),
                                        (nanos, why) -> backtest.skip(why))
                                .run();
                    }
                });
        return backtest.findings(surveys, null);
    }

    /** Each order is a basket of these legs, and the plan's quantities count units of their ratios. */
    public static Findings runLegs(List<RecordedLeg> legs, BacktestPlan plan, int threads, Observer observer) {
        List<Overlap> overlaps = Overlap.ofAll(legs, plan);
        List<Long> ratios = legs.stream().map(RecordedLeg::ratio).toList();
        Backtest backtest = new Backtest(plan, threads, observer);
        backtest.run(overlaps.stream().mapToLong(Overlap::startCount).sum(), () -> {
            for (Overlap overlap : overlaps) {
                overlap.cut(windows -> backtest.queue(StartWindows.of(windows, ratios)), backtest::skip);
            }
        });
        return backtest.findings(
                overlaps.stream().flatMap(overlap -> overlap.surveys().stream()).toList(),
                new Findings.Unit(
                        legs.stream().map(RecordedLeg::describe).collect(Collectors.joining(", ")),
                        TapeWindow.tickValue(legs.get(0).instrument())));
    }

    /** {@code cut} queues or skips each start. */
    private void run(long starts, Runnable cut) {
        plannedStarts = starts;
        if (plannedStarts > MAX_ORDERS / (2L * rows.size())) {
            throw new BadInputException(
                    plannedStarts + " starts of " + 2 * rows.size() + " orders each is over the limit of " + MAX_ORDERS
                            + " orders; lengthen --every, or narrow --from and --to");
        }
        observer.progress().accept(0L, plannedStarts);
        try {
            cut.run();
            while (!queued.isEmpty()) {
                count(queued.remove());
            }
        } finally {
            pool.shutdownNow();
        }
        if (counted.getCount() == 0) {
            throw new BadInputException("every start was skipped: " + Skip.describe(skips));
        }
    }

    private void queue(StartWindows windows) {
        List<CompletableFuture<Worked>> orders = new ArrayList<>();
        for (BacktestPlan.Row row : rows) {
            for (Side side : Side.values()) {
                orders.add(CompletableFuture.supplyAsync(() -> work(windows, row, side), pool));
            }
        }
        queued.add(new Queued(windows.startNanos(), windows.legs().get(0).endNanos(), orders));
        if (queued.size() > maxQueuedStarts) {
            count(queued.remove());
        }
    }

    private Worked work(StartWindows windows, BacktestPlan.Row row, Side side) {
        List<ParentHistory> histories = Trial.run(windows, row, side, plan.frictions());
        return new Worked(
                Tally.Order.of(histories, windows), observer.follows().test(row.contender()) ? histories : List.of());
    }

    private void count(Queued start) {
        List<Worked> orders = start.orders().stream().map(Backtest::await).toList();
        // All or none, so that every contender is judged on the same stretches of market.
        if (!orders.stream().allMatch(order -> order.figures().isPriced())) {
            skip(Skip.UNPRICED);
            return;
        }
        for (int i = 0; i < orders.size(); i++) {
            tallies.get(i / 2).add(orders.get(i).figures());
            orders.get(i).histories().forEach(observer.orders());
        }
        counted.accept(start.startNanos());
        lastEndNanos = Math.max(lastEndNanos, start.endNanos());
        observer.progress().accept(++doneStarts, plannedStarts);
    }

    private void skip(Skip reason) {
        skips.merge(reason, 1L, Long::sum);
        observer.progress().accept(++doneStarts, plannedStarts);
    }

    private Findings findings(List<Survey> surveys, Findings.@Nullable Unit unit) {
        List<Result> results = tallies.stream().map(Tally::result).toList();
        return new Findings(
                plan,
                surveys.stream().map(Survey::describe).distinct().toList(),
                surveys.stream().allMatch(Survey::hasTrades),
                counted.getMin(),
                lastEndNanos,
                counted.getCount(),
                skips,
                results,
                results.stream()
                        .filter(result -> result.contender().algo() == Algo.ARRIVAL
                                && !result.contender().name().equals(Contender.INDEPENDENT))
                        .map(arrival -> Comparison.of(arrival, results))
                        .toList(),
                unit);
    }

    private static Worked await(CompletableFuture<Worked> order) {
        try {
            return order.join();
        } catch (CompletionException failed) {
            Throwables.throwIfUnchecked(Objects.requireNonNull(failed.getCause()));
            throw failed;
        }
    }
}
