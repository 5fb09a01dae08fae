package dev.tstar.cli.demo;

import dev.tstar.core.algo.Tuning;
import dev.tstar.core.algo.signal.MarketVolatility;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.model.Sigma;
import dev.tstar.research.sim.Replay;
import dev.tstar.research.sim.SimSettings;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Words;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The market that a demo trades in.
 *
 * @param instruments the order's comes first
 */
public record DemoMarket(String title, List<Instrument> instruments, SimSettings settings) {
    static final String VENUE = "EXCH";

    private static final long LOOK_BACK_NANOS = 15 * Nanos.MINUTE;
    private static final List<Instrument> SYNTHETIC = List.of(
            contract("ES", "0.25", 750.0, new Instrument.Future()),
            contract("ES2", "0.25", 760.0, new Instrument.Future()),
            contract("ES-ES2", "0.05", null, new Instrument.Spread("ES", "ES2", 0.995)));

    public static DemoMarket synthetic(@Nullable String symbol, long seed, long startNanos) {
        List<String> symbols = SYNTHETIC.stream().map(Instrument::symbol).toList();
        if (symbol != null && !symbols.contains(symbol)) {
            throw new BadInputException("without --tape, --symbol must be one of " + Words.list(symbols));
        }
        List<Instrument> instruments = new ArrayList<>(SYNTHETIC);
        Collections.swap(instruments, 0, symbol == null ? 0 : symbols.indexOf(symbol));
        return new DemoMarket("a synthetic market", instruments, SimSettings.synthetic(startNanos, seed));
    }

    /** With no {@code from}, it starts when the tape's trading does. */
    public static DemoMarket recorded(Path file, @Nullable String symbol, TickSize tickSize, @Nullable Instant from) {
        Tape tape = Tape.open(file);
        Instrument unseen = Instrument.future(tape.symbol(symbol), tickSize, null, VENUE);
        long startNanos = from == null ? Replay.of(file, unseen).openingNanos() : Nanos.of(from);
        Instrument instrument =
                Instrument.future(unseen.symbol(), tickSize, volatilityBefore(startNanos, tape, unseen), VENUE);
        return new DemoMarket(
                file.getFileName() + " from " + Nanos.toInstant(startNanos),
                List.of(instrument),
                SimSettings.replaying(Replay.of(file, instrument), startNanos));
    }

    public Instrument instrument() {
        return instruments.get(0);
    }

    /** What a router that had been watching would believe by then, at whatever speed the rest is played. */
    private static @Nullable Double volatilityBefore(long startNanos, Tape tape, Instrument instrument) {
        MarketVolatility volatility =
                Objects.requireNonNull(MarketVolatility.linked(List.of(instrument), Tuning.DEFAULT.volatility())
                        .get(instrument.symbol()));
        Book book = new Book();
        boolean seen = false;
        try (TapeReader reader = tape.read(instrument.symbol(), instrument.tickSize())) {
            for (MarketEvent event; (event = reader.next()) != null && event.timeNanos() <= startNanos; ) {
                book.apply(event.changes());
                if (book.isTwoSided() && event.timeNanos() >= startNanos - LOOK_BACK_NANOS) {
                    volatility.observe(event.timeNanos(), book.midTicks());
                    seen = true;
                } else {
                    volatility.interrupt();
                }
            }
        }
        return seen
                ? volatility.sigmaTicks(startNanos, startNanos)
                        * instrument.tickSize().value().doubleValue()
                        / Sigma.perRootSecond(1, instrument.hoursPerDay())
                : null;
    }

    private static Instrument contract(String symbol, String tick, @Nullable Double volatility, Instrument.Kind kind) {
        return new Instrument(
                symbol,
                TickSize.of(tick),
                BigDecimal.valueOf(50),
                1,
                volatility,
                Instrument.DEFAULT_HOURS_PER_DAY,
                VENUE,
                kind);
    }
}
