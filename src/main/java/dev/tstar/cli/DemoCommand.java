package dev.tstar.cli;

import dev.tstar.cli.ctl.ApiClient;
import dev.tstar.cli.demo.Demo;
import dev.tstar.cli.demo.DemoBasket;
import dev.tstar.cli.demo.DemoMarket;
import dev.tstar.cli.demo.DemoResult;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.audit.Wording;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import dev.tstar.text.page.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Work one order through a simulated exchange, the server and an OMS, over FIX on free ports.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "%nExamples:",
            "  tstar demo",
            "  tstar demo --stay",
            "  tstar demo --basket",
            "  tstar demo --tape es.mbo.dbn.zst --tick 0.25 --from 2023-12-25T23:30:00Z --side sell --qty 100"
        })
final class DemoCommand implements Callable<Integer> {
    private static final double MIN_SPEED = 0.01;
    private static final double MAX_SPEED = 1000;
    private static final long LINE_SPACING_NANOS = 2 * Nanos.SECOND;

    @Spec
    CommandSpec spec;

    @Option(names = "--side", paramLabel = "SIDE", description = "buy or sell (default: ${DEFAULT-VALUE}).")
    String side = "buy";

    @Option(names = "--qty", paramLabel = "N", description = "Contracts (default: ${DEFAULT-VALUE}).")
    String qty = "200";

    @Option(
            names = "--minutes",
            paramLabel = "X",
            description = "The most market time that the order may take (default: 1; on a tape, 5).")
    @Nullable
    String minutes;

    @Option(
            names = "--symbol",
            paramLabel = "SYMBOL",
            description = "One of the tape's; without a tape, ES, ES2 or the spread ES-ES2.")
    @Nullable
    String symbol;

    @Option(
            names = "--speed",
            paramLabel = "X",
            description = "Market time over real time, at most (default: 1; on a tape, 10).")
    @Nullable
    String speed;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the synthetic market (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--tape", paramLabel = "FILE", description = "A recorded market, in place of the synthetic one.")
    @Nullable
    Path tape;

    @Option(names = "--tick", paramLabel = "PRICE", description = "The tape's tick size.")
    @Nullable
    String tick;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "When on the tape the order arrives (default: as trading opens).")
    @Nullable
    String from;

    @Option(names = "--basket", description = "Work ES against ES2 as one basket, in place of a single order.")
    boolean basket;

    @Option(names = "--json", description = "Print the outcome as JSON.")
    boolean json;

    @Option(names = "--stay", description = "Serve the console, and keep sending orders until Ctrl-C.")
    boolean stay;

    private long nextLineNanos = System.nanoTime();

    @Override
    public Integer call() throws IOException {
        // Real markets are often quieter than the synthetic one. Either way the demo takes about half a minute.
        String speed = Objects.requireNonNullElse(this.speed, tape == null ? "1" : "10");
        String minutes = Objects.requireNonNullElse(this.minutes, tape == null ? "1" : "5");
        double pace = Flags.value("--speed", speed).number(MIN_SPEED, MAX_SPEED);
        Side direction = Flags.value("--side", side).side();
        long size = Flags.value("--qty", qty).whole(1, Demo.MAX_QTY);
        double duration = Flags.value("--minutes", minutes).inMinutes().number(0.01, 1440);
        DemoMarket market = market();
        OrderRequest order = OrderRequest.of(
                market.instrument().symbol(),
                direction,
                size,
                AlgoParams.of(Algo.ARRIVAL).with(Parameter.MAX_DURATION, Double.toString(duration)));

        PrintWriter err = spec.commandLine().getErr();
        err.println(Words.oneLine("An OMS asks tstar to %s %d %s at the arrival price, on %s%s."
                .formatted(
                        Wording.of(direction),
                        size,
                        basket
                                ? "ES and %s %d ES2, as one basket,".formatted(Wording.of(direction.opposite()), size)
                                : order.symbol(),
                        market.title(),
                        pace == 1 ? "" : ", at speed " + speed)));
        CtrlC ctrlC = new CtrlC();
        try (ctrlC;
                Demo demo = Demo.start(market, pace, stay)) {
            err.println("Three FIX sessions are up: OMS, exchange and market data.");
            if (stay) {
                showConsole(demo);
            }
            boolean filled = basket ? workBasket(demo, order) : workOrder(demo, order);
            if (stay) {
                err.println("\nSending more orders to the console until Ctrl-C.");
                demo.stay(size);
            }
            return filled ? 0 : 1;
        } catch (InterruptedException stopped) {
            err.println();
            return 1;
        }
    }

    private boolean workOrder(Demo demo, OrderRequest order) throws IOException, InterruptedException {
        spec.commandLine()
                .getErr()
                .println("T* is the horizon that the model chooses; the premium is a sweep's cost in ticks.\n");
        DemoResult result = demo.work(order, progress -> show(progress.line(), progress.finished()));
        print(result.json(), result.summary());
        return result.isFilled();
    }

    private boolean workBasket(Demo demo, OrderRequest first) throws IOException, InterruptedException {
        spec.commandLine()
                .getErr()
                .println("The legs share one horizon, and neither may get ahead by more than a tenth.\n");
        OrderRequest hedge = OrderRequest.of("ES2", first.side().opposite(), first.qty(), first.params());
        DemoBasket result = demo.work(List.of(first, hedge), progress -> show(progress.line(), progress.finished()));
        print(result, result.summary());
        return result.filled();
    }

    private void showConsole(Demo demo) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        err.println("The console: "
                + ApiClient.find(null, null, demo.stateDir(), Map.of()).signInLink());
        err.println("For ctl and report: --state " + demo.stateDir());
    }

    private DemoMarket market() {
        if (basket && (tape != null || symbol != null)) {
            throw new BadInputException("--basket trades the synthetic ES and ES2, so it takes no --tape or --symbol");
        }
        if (tape == null) {
            if (tick != null || from != null) {
                throw new BadInputException((tick != null ? "--tick" : "--from") + " needs --tape");
            }
            return DemoMarket.synthetic(symbol, seed, Nanos.of(Instant.now()));
        }
        if (tick == null) {
            throw new BadInputException("--tape needs --tick, the instrument's price step");
        }
        return DemoMarket.recorded(
                tape,
                symbol,
                new TickSize(Flags.value("--tick", tick).step()),
                from == null ? null : Flags.value("--from", from).instant());
    }

    /** Redraws one line on a terminal; elsewhere, writes a line now and then. */
    private void show(String line, boolean finished) {
        PrintWriter err = spec.commandLine().getErr();
        if (Ansi.AUTO.enabled()) {
            err.print("\r" + line + "\033[K" + (finished ? "\n" : ""));
            err.flush();
        } else if (finished || System.nanoTime() - nextLineNanos >= 0) {
            nextLineNanos = System.nanoTime() + LINE_SPACING_NANOS;
            err.println(line);
        }
    }

    private void print(Object outcome, String summary) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(outcome, out);
        } else {
            out.print("\n" + summary);
            out.flush();
        }
    }
}
