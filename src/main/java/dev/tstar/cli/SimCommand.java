package dev.tstar.cli;

import com.google.common.base.Suppliers;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.research.sim.Replay;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.sim.gateway.SimServer;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sim",
        description = "Run the exchange simulator: order entry and market data over FIX.",
        footer = {
            "%nIt answers the venue and marketdata sessions of router.cfg, until Ctrl-C.",
            "%nExamples:",
            "  tstar sim",
            "  tstar sim --scenario fix-config/scenarios/outages.cfg --seed 7",
            "  tstar sim --tape esh4.mbo.dbn.zst --symbol ESH4 --as ES --from 2023-12-25T23:30:00Z"
        })
final class SimCommand implements Callable<Integer> {
    private static final double MIN_SPEED = 0.001;
    private static final double MAX_SPEED = 10_000;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    @Spec
    CommandSpec spec;

    @Mixin
    ConfigOption configOption = new ConfigOption();

    @Option(
            names = "--address",
            paramLabel = "HOST",
            description = "Where to listen (default: ${DEFAULT-VALUE}). The simulator checks no password.")
    String address = SimServer.LOOPBACK;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the synthetic markets and the scenario's chances (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--scenario", paramLabel = "FILE", description = "Faults and shocks to play.")
    @Nullable
    Path scenarioFile;

    @Option(
            names = "--statement",
            paramLabel = "FILE",
            description = "Keep the exchange's own list of trades here, for reconcile.")
    @Nullable
    Path statementFile;

    @Mixin
    SimTapeOptions tape = new SimTapeOptions();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Market time at the start (default: now, or the tape's first trade).")
    @Nullable
    String from;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Market seconds to a real second (default: ${DEFAULT-VALUE}).")
    String speed = "1";

    @Override
    public Integer call() throws IOException {
        double factor = Flags.value("--speed", speed).number(MIN_SPEED, MAX_SPEED);
        if (statementFile != null) {
            OutputFiles.requireWritable(statementFile);
        }
        RouterConfig config = configOption.load();
        SimSettings settings = settings(config);
        LongSupplier clock = clock(settings.startNanos(), factor);
        try (CtrlC ignored = new CtrlC();
                SimServer server = SimServer.start(config, settings, clock, address, this::log)) {
            describe(config, settings);
            if (factor != 1) {
                log(
                        "a separate `tstar serve` keeps real time, so it sees this market sped up; `tstar demo --speed` shares one clock");
            }
            if (statementFile == null) {
                server.await();
            } else {
                new StatementKeeper(server, statementFile).keepUntilStopped();
            }
        } catch (InterruptedException stopped) {
            log("stopped");
        }
        return ExitCode.OK;
    }

    private SimSettings settings(RouterConfig config) {
        Replay replay = tape.replay(config.instruments(), this::log);
        long startNanos = from == null && replay != null
                ? replay.openingNanos()
                : Flags.timeNanos("--from", from, Nanos.of(Instant.now()));
        SimSettings calm = new SimSettings(startNanos, seed, Scenario.CALM, replay);
        return scenarioFile == null ? calm : calm.with(Scenario.read(scenarioFile, calm.listed(config.instruments())));
    }

    private void describe(RouterConfig config, SimSettings settings) {
        PrintWriter out = spec.commandLine().getOut();
        Replay replay = settings.replay();
        String symbols = Words.list(settings.listed(config.instruments()).stream()
                .map(Instrument::symbol)
                .toList());
        out.println(
                replay == null
                        ? "Synthetic markets in " + symbols + " (seed " + seed + ")"
                        : "Replaying " + replay.file() + " as " + symbols + " from "
                                + Nanos.toInstant(settings.startNanos()));
        for (SessionConfig session : SimServer.mirrored(config)) {
            out.println("Listening on " + address + ":" + session.port() + " for " + session);
        }
        out.flush();
    }

    private void log(String line) {
        spec.commandLine().getErr().println(TIME.format(LocalTime.now(ZoneOffset.UTC)) + " " + Words.oneLine(line));
    }

    /** It starts when first read, which is once the tape has been wound and the ports are open. */
    private static LongSupplier clock(long startNanos, double speed) {
        Supplier<Long> origin = Suppliers.memoize(System::nanoTime);
        return () -> {
            long originNanos = origin.get();
            return startNanos + (long) ((System.nanoTime() - originNanos) * speed);
        };
    }
}
