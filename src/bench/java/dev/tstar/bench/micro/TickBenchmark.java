package dev.tstar.bench.micro;

import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.EngineSettings;
import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.api.Outbox;
import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.LimitTable;
import dev.tstar.core.risk.Limits;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One tick through the whole engine: the book changes and is judged, and every parent in the instrument decides. Nothing
 * is conflated. Market time runs so slowly that no lot falls due, and the run fails if a child is sent all the same.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 10, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class TickBenchmark implements Outbox {
    private static final String HERE = "ES";
    private static final String ELSEWHERE = "NQ";
    private static final int LEVELS = 10;
    private static final long BID_TICKS = 20_000;

    @Param({"0", "1", "1 with drift and gamma", "1 and 10000 elsewhere", "10", "100", "1000", "10000"})
    public String parents;

    private final FeedInput.Update[] ticks = new FeedInput.Update[256];
    private Engine engine;
    private long nowNanos = Nanos.of(Instant.parse("2025-01-06T15:00:00Z"));
    private int next;
    private int parentCount;
    private long childCount;

    @Setup
    public void start() {
        List<Instrument> instruments = Stream.of(HERE, ELSEWHERE)
                .map(symbol -> Instrument.future(symbol, TickSize.of("0.25"), 200.0, "EXCH"))
                .toList();
        Limits limits =
                new Limits(10_000, new BigDecimal("1e10"), 10_000_000, 1_000, 20, 100, Set.of(), 100_000, 100_000);
        engine = Engine.start(EngineSettings.of(instruments, LimitTable.forAll(limits)), new Ledger(), this, nowNanos);
        engine.on(nowNanos, new VenueInput.Up("EXCH"));
        SplittableRandom random = new SplittableRandom(1);
        for (Instrument instrument : instruments) {
            List<BookChange> snapshot = new ArrayList<>(List.of(new BookChange.Clear()));
            IntStream.range(0, 2 * LEVELS).forEach(level -> snapshot.add(level(level, random)));
            engine.on(nowNanos, new FeedInput.Update(instrument.symbol(), snapshot));
        }
        Arrays.setAll(ticks, i -> new FeedInput.Update(HERE, List.of(level(random.nextInt(2 * LEVELS), random))));
        AlgoParams params = AlgoParams.of(Algo.ARRIVAL);
        if (parents.contains("gamma")) {
            params = params.with(Parameter.DRIFT, "-0.5").with(Parameter.GAMMA, "3");
        }
        add(HERE, Integer.parseInt(parents.replaceAll(" .*", "")), params);
        add(ELSEWHERE, parents.contains("elsewhere") ? 10_000 : 0, params);
        // The ticks repeat, so after two rounds every passive child that will ever join the book has.
        for (int i = 0; i < 2 * ticks.length; i++) {
            tick();
        }
        childCount = 0;
    }

    @Benchmark
    public void tick() {
        engine.on(++nowNanos, ticks[next++ & (ticks.length - 1)]);
        engine.advance(nowNanos);
    }

    @TearDown
    public void check() {
        boolean deciding = engine.ledger().parents().stream().allMatch(parent -> {
            ParentView view = engine.inspect(parent.id());
            return view != null && view.waitingFor() == null;
        });
        if (childCount > 0 || !deciding || engine.ledger().liveParentCount() != parentCount) {
            throw new IllegalStateException("a child was sent, or a parent is not deciding");
        }
    }

    @Override
    public void record(Fact fact) {}

    @Override
    public void send(ClientMessage message) {}

    @Override
    public void send(VenueRequest request) {
        childCount++;
    }

    @Override
    public void requestSnapshot(String symbol) {}

    private void add(String symbol, int count, AlgoParams params) {
        for (int i = 0; i < count; i++) {
            OrderRequest order = OrderRequest.of(symbol, Side.BUY, 100 + i % 97, params);
            engine.on(nowNanos, new ClientInput.NewOrder("OMS", "P" + ++parentCount, order, false));
        }
        engine.advance(nowNanos);
    }

    private static BookChange level(int level, SplittableRandom random) {
        return level < LEVELS
                ? new BookChange.Level(Side.BUY, BID_TICKS - level, random.nextInt(20, 60), 0)
                : new BookChange.Level(Side.SELL, BID_TICKS + 1 + level - LEVELS, random.nextInt(20, 60), 0);
    }
}
