package dev.tstar.cli;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.Simulator;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.tape.PlainWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "make-tape",
        description = {
            "Write a synthetic market as a tape, to try backtests with.",
            "Its costs say nothing about real markets."
        },
        footer = {"%nExample:", "  tstar make-tape synthetic.csv", "  tstar backtest synthetic.csv --tick 0.25"})
final class MakeTapeCommand implements Callable<Integer> {
    private static final Instrument INSTRUMENT = Instrument.future("SYNTHETIC", TickSize.of("0.25"), 750.0, "");
    private static final long START_NANOS = Nanos.of(Instant.parse("2000-01-03T14:00:00Z"));
    private static final int MAX_MINUTES = 1_440;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The plain CSV tape to write.")
    Path file = Path.of("");

    @Option(names = "--minutes", paramLabel = "M", description = "Its length (default: ${DEFAULT-VALUE}).")
    String minutes = "30";

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same tape (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Override
    public Integer call() throws IOException {
        long endNanos =
                START_NANOS + Flags.value("--minutes", minutes).inMinutes().whole(1, MAX_MINUTES) * Nanos.MINUTE;
        try (OutputFiles files = new OutputFiles(List.of())) {
            Writer out = files.open(file);
            out.write(PlainWriter.HEADER + "\n");
            FeedToTape feed = new FeedToTape(new PlainWriter(out, List.of(INSTRUMENT)));
            try (Simulator simulator =
                    new Simulator(List.of(INSTRUMENT), SimSettings.synthetic(START_NANOS, seed), feed)) {
                simulator.advance(endNanos);
            }
            files.commit(spec.commandLine().getErr());
        }
        spec.commandLine().getOut().println("Try: tstar backtest " + file + " --tick " + INSTRUMENT.tickSize());
        return 0;
    }

    private record FeedToTape(PlainWriter tape) implements Simulator.Listener {
        /** No member trades here, so there are no reports. */
        @Override
        public void report(String member, Report report) {}

        @Override
        public void publish(MarketEvent event) {
            tape.write(event);
        }
    }
}
