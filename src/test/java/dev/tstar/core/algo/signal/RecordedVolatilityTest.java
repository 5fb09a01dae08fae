package dev.tstar.core.algo.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tstar.core.market.Book;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.TickSize;
import dev.tstar.model.Estimator;
import dev.tstar.model.LegPair;
import dev.tstar.model.Sigma;
import dev.tstar.research.tape.Tape;
import dev.tstar.research.tape.TapeReader;
import dev.tstar.server.config.tables.InstrumentsFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RecordedVolatilityTest {
    private static final Path DATA = Path.of("../shared/data");
    private static final VolatilityTuning IMPLIED_ONLY = new VolatilityTuning(Estimator.CLOSE_TO_CLOSE, 10, 600, 1);

    private final Map<String, Book> books = new HashMap<>();
    private Map<String, MarketVolatility> markets;
    private long nowNanos;

    @BeforeEach
    void needsTheRecordings() {
        assumeTrue(Files.isDirectory(DATA), "the recorded markets are not beside the project");
    }

    @Test
    void theEsOptionsImplyTheIndependentlyComputedVolatility() {
        List<Instrument> instruments = InstrumentsFile.read(DATA.resolve("es-options-20200106.instruments.csv"));
        replay("es-options-20200106.csv.gz", instruments, Nanos.of(Instant.parse("2020-01-06T15:00:00Z")), () -> {});

        assertThat(pointsPerRootYear("ESH0")).isCloseTo(440, withinPercentage(3));
        assertThat(pointsPerRootYear("ESM0")).isCloseTo(462, withinPercentage(3));
    }

    @Test
    void twoAppleMonthsMoveTogetherSoTheirSpreadIsCalmerThanEither() {
        TickSize tick = TickSize.of("1");
        Instrument.Kind legs = new Instrument.Spread("AP010", "AP101", null);
        List<Instrument> instruments = List.of(
                Instrument.future("AP010", tick, null, "X"),
                Instrument.future("AP101", tick, null, "X"),
                new Instrument("SPREAD", tick, BigDecimal.ONE, 1, null, 23, "X", legs));
        LegPair pair = new LegPair();
        replay("apples-20200804.csv.gz", instruments, Nanos.NEVER, () -> {
            if (markets.get("AP010").isQuoted() && markets.get("AP101").isQuoted()) {
                pair.observe(
                        Nanos.toSeconds(nowNanos),
                        markets.get("AP010").mid(),
                        markets.get("AP101").mid());
            }
        });

        assertThat(pair.correlation()).isBetween(0.6, 0.95);
        assertThat(sigmaTicks("SPREAD")).isBetween(0.2 * pair.sigma2(), 0.9 * Math.min(pair.sigma1(), pair.sigma2()));
    }

    private void replay(String file, List<Instrument> instruments, long untilNanos, Runnable afterEach) {
        markets = MarketVolatility.linked(instruments, IMPLIED_ONLY);
        Map<String, TickSize> ticks =
                instruments.stream().collect(Collectors.toMap(Instrument::symbol, Instrument::tickSize));
        try (TapeReader tape = Tape.open(DATA.resolve(file)).read(ticks)) {
            for (MarketEvent event = tape.next();
                    event != null && event.timeNanos() <= untilNanos;
                    event = tape.next()) {
                nowNanos = event.timeNanos();
                Book book = books.computeIfAbsent(event.symbol(), symbol -> new Book());
                book.apply(event.changes());
                if (book.isTwoSided()) {
                    markets.get(event.symbol()).observe(nowNanos, book.midTicks());
                } else {
                    markets.get(event.symbol()).interrupt();
                }
                afterEach.run();
            }
        }
    }

    private double sigmaTicks(String symbol) {
        return markets.get(symbol).sigmaTicks(nowNanos, nowNanos + Nanos.HOUR);
    }

    private double pointsPerRootYear(String symbol) {
        return 0.25 * sigmaTicks(symbol) / Sigma.perRootSecond(1, 23);
    }
}
