package dev.tstar.research.sim;

import static dev.tstar.research.sim.Member.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Ladder;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.model.Bachelier;
import dev.tstar.model.Sigma;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.Request;
import dev.tstar.server.config.tables.InstrumentsFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntheticMarketTest {
    private static final long START = Nanos.of(Instant.parse("2026-01-05T15:00:00Z"));
    private static final List<Instrument> SHIPPED = InstrumentsFile.read(Path.of("fix-config/instruments.csv"));
    private static final List<Instrument> ES = List.of(Instrument.future("ES", TickSize.of("0.25"), 750.0, "EXCH"));

    private final Member desk = new Member();

    @Test
    void looksLikeAFuturesBook() {
        Simulator simulator = start(ES, 1);
        DoubleSummaryStatistics oneTick = new DoubleSummaryStatistics();
        DoubleSummaryStatistics touchLots = new DoubleSummaryStatistics();
        DoubleSummaryStatistics deepLots = new DoubleSummaryStatistics();
        DoubleSummaryStatistics orderLots = new DoubleSummaryStatistics();
        for (int second = 0; second < 600; second++) {
            simulator.advance(START + second * Nanos.SECOND);
            Ladder bids = desk.book("ES").side(Side.BUY);
            assertThat(desk.book("ES").isTwoSided()).isTrue();
            oneTick.accept(desk.book("ES").side(Side.SELL).priceTicks(0) - bids.priceTicks(0) == 1 ? 1 : 0);
            touchLots.accept(bids.size(0));
            deepLots.accept(bids.size(5));
            orderLots.accept((double) bids.size(1) / bids.orderCount(1));
        }

        assertThat(oneTick.getAverage()).isGreaterThan(0.85);
        assertThat(touchLots.getAverage()).isBetween(10.0, 50.0);
        assertThat(deepLots.getAverage()).isBetween(30.0, 90.0);
        assertThat(orderLots.getAverage()).isBetween(1.5, 5.0);
        assertThat(desk.trades("ES").stream()
                        .filter(trade -> trade.aggressor() == Side.BUY)
                        .count())
                .isCloseTo(desk.trades("ES").size() / 2, withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"0.25, 250", "0.25, 750", "0.1, 30000"})
    void movesAtTheConfiguredVolatility(String tick, double volatility) {
        Simulator simulator = start(List.of(Instrument.future("F", TickSize.of(tick), volatility, "EXCH")), 2);
        int bars = 200;
        double squares = 0;
        for (int bar = 1; bar <= bars; bar++) {
            double before = desk.book("F").midTicks();
            simulator.advance(START + bar * 20 * Nanos.SECOND);
            squares += Math.pow(desk.book("F").midTicks() - before, 2);
            desk.events.clear();
        }
        double sigma = Math.sqrt(squares / bars / 20) * Double.parseDouble(tick);

        assertThat(sigma).isCloseTo(Sigma.perRootSecond(volatility, 23), withinPercentage(20));
    }

    @Test
    void spreadsAndOptionsMoveWithTheirFutures() {
        Simulator simulator = start(SHIPPED, 3);
        Instrument.Option call = (Instrument.Option) shipped("ES-C5000").kind();
        for (int step = 0; step < 30; step++) {
            long now = START + step * 10 * Nanos.SECOND;
            simulator.advance(now);
            double years = Nanos.toSeconds(call.expiryNanos() - now) / (365 * 24 * 3600);

            assertThat(mid("ES-ES2")).isNegative().isCloseTo(mid("ES") - mid("ES2"), within(0.5));
            assertThat(mid("ES-C5000") - mid("ES-P5000")).isCloseTo(mid("ES") - 5000, within(1.0));
            assertThat(Bachelier.impliedDeviation(mid("ES") - 5000, mid("ES-C5000")) / Math.sqrt(years))
                    .isCloseTo(750, withinPercentage(1));
        }
    }

    @Test
    void aSeedGivesOneMarketHoweverTimeIsStepped() {
        start(SHIPPED, 4).advance(START + 5 * Nanos.SECOND);
        Member stepped = new Member();
        Simulator simulator = new Simulator(SHIPPED, SimSettings.synthetic(START, 4), stepped);
        for (long now = START; now <= START + 5 * Nanos.SECOND; now += 8 * Nanos.MILLISECOND) {
            simulator.advance(now);
        }
        Member other = new Member();
        new Simulator(SHIPPED, SimSettings.synthetic(START, 5), other).advance(START + 5 * Nanos.SECOND);

        assertThat(stepped.events).isEqualTo(desk.events).isNotEqualTo(other.events);
    }

    @Test
    void aSweepEmptiesLevelsAndLiftsThePriceWhichThenPartlyReturns() {
        Simulator swept = start(ES, 6);
        Member control = new Member();
        Simulator untouched = new Simulator(ES, SimSettings.synthetic(START, 6), control);
        long askTicks = desk.book("ES").side(Side.SELL).priceTicks(0);
        LongUnaryOperator impactTicksAfter = seconds -> {
            swept.advance(START + seconds * Nanos.SECOND);
            untouched.advance(START + seconds * Nanos.SECOND);
            return Math.round(desk.book("ES").midTicks() - control.book("ES").midTicks());
        };

        swept.submit(START, MEMBER, new Request.New("sweep", "ES", Side.BUY, 500, askTicks + 20, true));

        assertThat(desk.book("ES").side(Side.SELL).priceTicks(0)).isGreaterThan(askTicks + 7);
        assertThat(impactTicksAfter.applyAsLong(1)).isBetween(5L, 8L);
        assertThat(impactTicksAfter.applyAsLong(90)).isBetween(1L, 3L);
        assertThat(desk.book("ES").side(Side.SELL).size(2)).isGreaterThan(15);
    }

    @Test
    void ordersAtTheTouchAreOftenFilledButNotAlways() {
        Simulator simulator = start(ES, 7);
        for (int i = 0; i < 100; i++) {
            long now = START + i * 6 * Nanos.SECOND;
            simulator.advance(now);
            long bidTicks = desk.book("ES").side(Side.BUY).priceTicks(0);
            simulator.submit(now, MEMBER, new Request.New("bid" + i, "ES", Side.BUY, 1, bidTicks, false));
            simulator.submit(now + 5 * Nanos.SECOND, MEMBER, new Request.Cancel("pull" + i, "bid" + i));
        }

        assertThat(simulator.fills()).hasSizeBetween(30, 85).allMatch(Execution::passive);
    }

    private Simulator start(List<Instrument> instruments, long seed) {
        Simulator simulator = new Simulator(instruments, SimSettings.synthetic(START, seed), desk);
        simulator.advance(START);
        return simulator;
    }

    private double mid(String symbol) {
        return desk.book(symbol).midTicks() * shipped(symbol).tickSize().value().doubleValue();
    }

    private static Instrument shipped(String symbol) {
        return SHIPPED.stream()
                .filter(each -> each.symbol().equals(symbol))
                .findFirst()
                .orElseThrow();
    }
}
