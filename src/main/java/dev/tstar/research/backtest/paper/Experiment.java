package dev.tstar.research.backtest.paper;

import com.google.common.collect.ImmutableList;
import dev.tstar.core.algo.Tuning;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.research.backtest.Backtest;
import dev.tstar.research.backtest.Findings;
import dev.tstar.research.backtest.Recording;
import dev.tstar.research.backtest.plan.BacktestPlan;
import dev.tstar.research.backtest.plan.Contender;
import dev.tstar.research.backtest.plan.Frictions;
import dev.tstar.research.backtest.plan.Starts;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One of the paper's comparisons: an order of an hour, by arrival price and by Almgren-Chriss. */
public enum Experiment {
    SPIKES("Liquidity spikes and rising volatility, against static Almgren-Chriss", Regime.SPIKES, Algo.AC),
    SPIKES_PIECEWISE("The same market, against piecewise Almgren-Chriss", Regime.SPIKES, Algo.AC_PIECEWISE),
    DROUGHT("Dearer, irregular liquidity and falling volatility", Regime.DROUGHT, Algo.AC, Algo.AC_PIECEWISE),
    BURST("A sudden burst of liquidity", Regime.BURST, Algo.AC, Algo.AC_PIECEWISE);

    static final long QTY = 200;

    private final String title;
    private final Regime regime;
    private final ImmutableList<Algo> algos;

    Experiment(String title, Regime regime, Algo... rivals) {
        this.title = title;
        this.regime = regime;
        algos = ImmutableList.<Algo>builder().add(Algo.ARRIVAL).add(rivals).build();
    }

    public String label() {
        return Wording.of(this);
    }

    public String title() {
        return title;
    }

    /** A buy and a sell on each of so many paths, with the price tethered and then free. */
    public Exhibit run(int paths, int threads) {
        return new Exhibit(this, run(Price.TETHERED, paths, threads), run(Price.RANDOM_WALK, paths, threads));
    }

    private Exhibit.Run run(Price price, int paths, int threads) {
        // The paper compares schedules, and a market with no trades has nothing for a resting child.
        AlgoParams crossing = AlgoParams.NONE.with(Parameter.PASSIVE, "N");
        BacktestPlan plan = new BacktestPlan(
                algos.stream()
                        .map(algo ->
                                Contender.of(algo, crossing, SyntheticDay.ORDER_MINUTES * Nanos.MINUTE, Tuning.DEFAULT))
                        .toList(),
                List.of(QTY),
                Starts.every(SyntheticDay.DAY_NANOS).between(SyntheticDay.FIRST_START_NANOS, Nanos.NEVER),
                Frictions.DEFAULT);
        List<Recording> days = IntStream.range(0, paths)
                .mapToObj(path -> new SyntheticDay(regime, price, path).recording())
                .toList();
        Map<Algo, CompletionCurve> progress = new EnumMap<>(Algo.class);
        Findings findings = Backtest.run(
                days,
                plan,
                threads,
                Backtest.Observer.ofOrders(order -> progress.computeIfAbsent(
                                order.parent().terms().params().algo(), algo -> new CompletionCurve())
                        .add(order)));
        return new Exhibit.Run(price, findings.results(), progress);
    }
}
