package dev.tstar.cli;

import com.google.common.collect.Maps;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.Exchange;
import dev.tstar.research.sim.Replay;
import dev.tstar.research.tape.Tape;
import dev.tstar.server.config.RouterConfig;
import dev.tstar.text.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which of a tape's instruments {@code sim} replays, and under which names. */
final class SimTapeOptions {
    @Option(
            names = "--tape",
            paramLabel = "FILE",
            description = "Replay a recorded market in place of the synthetic ones.")
    @Nullable
    Path file;

    @Option(
            names = "--symbol",
            paramLabel = "S",
            description = "The tape's instrument to replay (default: all that instruments.csv lists, or its only one).")
    @Nullable
    String symbol;

    @Option(names = "--as", paramLabel = "S", description = "List it as this instrument of instruments.csv.")
    @Nullable
    String listedAs;

    @Option(names = "--tick", paramLabel = "P", description = "Its tick size, if instruments.csv does not list it.")
    @Nullable
    String tick;

    @Option(
            names = "--half-life",
            paramLabel = "DURATION",
            description = "How long half of the lots taken from a tape stay away (default: ${DEFAULT-VALUE}).")
    String halfLife = Duration.ofNanos(Exchange.DEFAULT_REFILL_HALF_LIFE_NANOS).toSeconds() + "s";

    /** Null without a tape. */
    @Nullable
    Replay replay(List<Instrument> instruments, Consumer<String> notes) {
        if (file == null) {
            if (symbol != null || listedAs != null || tick != null) {
                throw Flags.COMMAND_LINE.fault("--symbol, --as and --tick need --tape");
            }
            return null;
        }
        long halfLifeNanos = Flags.value("--half-life", halfLife).duration().toNanos();
        Tape tape = Tape.open(file);
        Map<String, Instrument> configured = Maps.uniqueIndex(instruments, Instrument::symbol);
        if (symbol == null && listedAs == null && tick == null) {
            Map<String, Instrument> shared = new LinkedHashMap<>(configured);
            shared.keySet().retainAll(tape.symbols());
            if (!shared.isEmpty()) {
                return new Replay(file, shared, halfLifeNanos);
            }
        }
        String recorded = tape.symbol(symbol);
        return new Replay(file, Map.of(recorded, instrument(recorded, configured, notes)), halfLifeNanos);
    }

    private Instrument instrument(String recorded, Map<String, Instrument> configured, Consumer<String> notes) {
        TickSize tickSize =
                tick == null ? null : new TickSize(Flags.value("--tick", tick).step());
        Instrument known = configured.get(listedAs == null ? recorded : listedAs);
        String unlisted = "is not in " + RouterConfig.INSTRUMENTS_FILE;
        if (known != null) {
            if (tickSize != null && !tickSize.equals(known.tickSize())) {
                throw Flags.COMMAND_LINE.fault("--tick is " + tickSize + ", but " + known.symbol()
                        + " is configured with " + known.tickSize());
            }
            return known;
        }
        if (listedAs != null) {
            throw Flags.value("--as", listedAs)
                    .fault(unlisted + Words.suggestionOrChoices(listedAs, configured.keySet()));
        }
        if (tickSize == null) {
            throw Flags.COMMAND_LINE.fault("the tape's " + Words.quote(recorded) + " " + unlisted
                    + "; add it there, list it as another with --as, or give its --tick");
        }
        notes.accept(recorded + " " + unlisted + ", so `tstar serve` will not trade it; add it there, or use --as");
        return Instrument.future(recorded, tickSize, null, "");
    }
}
