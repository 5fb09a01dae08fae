package dev.tstar.research.sim;

import static dev.tstar.research.sim.Member.MEMBER;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.Request;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.server.config.tables.InstrumentsFile;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioTest {
    private static final List<Instrument> LISTED = List.of(
            Instrument.future("ES", TickSize.of("0.25"), 750.0, "EXCH"),
            Instrument.future("NQ", TickSize.of("0.25"), 750.0, "EXCH"));
    private static final long ANY_PRICE = 30_000;

    private final Member desk = new Member();

    @TempDir
    Path folder;

    private Simulator simulator;

    @Test
    void latencyDelaysBothWaysAndJitterReordersNothing() throws IOException {
        play("[LATENCY]\nDelay=1s\nJitter=200ms");
        for (int i = 0; i < 10; i++) {
            simulator.submit(0, MEMBER, new Request.New("o" + i, "ES", Side.BUY, 1, 1, false));
        }

        assertThat(heardBy(1.999)).isEmpty();
        assertThat(heardBy(2.4))
                .containsExactlyElementsOf(IntStream.range(0, 10)
                        .mapToObj(i -> "o" + i + " accepted")
                        .toList());
    }

    @Test
    void aSlowFeedShowsThePast() throws IOException {
        play("[FEED_LATENCY]\nDelay=3s");

        simulator.advance(5 * Nanos.SECOND);

        assertThat(desk.events).last().extracting(MarketEvent::timeNanos).isEqualTo(2 * Nanos.SECOND);
    }

    @Test
    void rejectsStrikeAtTheirRateInTheirWindowAndInstrument() throws IOException {
        play("[REJECT]\nRate=25%\nSymbol=ES\nAt=1s\nFor=1s\nEvery=3s");

        assertThat(rejectsOf400(0.5, "ES")).isZero();
        assertThat(rejectsOf400(1.0, "ES")).isBetween(70L, 130L);
        assertThat(rejectsOf400(1.5, "NQ")).isZero();
        assertThat(rejectsOf400(2.0, "ES")).isZero();
        assertThat(rejectsOf400(4.5, "ES")).isBetween(70L, 130L);
    }

    @Test
    void anUnansweredOrderNeverArrived() throws IOException {
        play("[NO_ANSWER]");

        buy(0, "a", 1);
        simulator.submit(0, MEMBER, new Request.Status("a"));

        assertThat(heardBy(1)).containsExactly("a unknown");
    }

    @Test
    void aPartialFillIsFollowedByACancelNobodyAskedFor() throws IOException {
        play("[PARTIAL_FILL]\nShare=0.4");

        buy(0, "a", 10);

        assertThat(heardBy(1)).startsWith("a accepted").endsWith("a canceled");
        assertThat(simulator.fills().stream().mapToLong(Execution::qty).sum()).isEqualTo(4);
        assertThat(simulator.order(MEMBER, "a").leavesQty()).isZero();
    }

    @Test
    void aDuplicateIsReportedTwiceAndTradedOnce() throws IOException {
        play("[DUPLICATE_FILL]\nDelay=2s");

        buy(0, "a", 1);

        assertThat(heardBy(1)).containsExactly("a accepted", "a took 1@20001");
        assertThat(heardBy(2)).containsExactly("a took 1@20001");
        assertThat(simulator.fills()).hasSize(1);
    }

    @Test
    void aLateAcknowledgementFollowsTheFill() throws IOException {
        play("[LATE_ACK]\nDelay=2s");

        buy(0, "a", 1);

        assertThat(heardBy(2)).containsExactly("a took 1@20001", "a accepted");
    }

    @Test
    void aBustTakesTheFillBackAndDoesNotReopenTheOrder() throws IOException {
        play("[BUST]\nDelay=2s");

        buy(0, "a", 1);
        simulator.submit(3 * Nanos.SECOND, MEMBER, new Request.Status("a"));

        assertThat(heardBy(3)).containsExactly("a accepted", "a took 1@20001", "a busted to 0", "a has 0 done, 0 left");
        assertThat(simulator.fills()).isEmpty();
    }

    @Test
    void aHaltStopsOneMarketAndTakesOnlyCancels() throws IOException {
        play("[HALT]\nSymbol=ES\nAt=1s\nFor=3s\n[HALT]\nSymbol=ES\nAt=2s\nFor=3s");
        simulator.submit(0, MEMBER, new Request.New("rests", "ES", Side.BUY, 1, 1, false));
        heardBy(1);
        desk.events.clear();

        buy(2, "during", 1);
        simulator.submit(2 * Nanos.SECOND, MEMBER, new Request.Replace("move", "rests", 1, 2));
        assertThat(heardBy(4.9)).containsExactly("during HALTED", "move HALTED");
        assertThat(desk.events).isNotEmpty().allMatch(event -> event.symbol().equals("NQ"));
        simulator.submit(simulator.nowNanos(), MEMBER, new Request.Cancel("pull", "rests"));
        buy(5, "after", 1);

        assertThat(heardBy(5)).hasSize(3).startsWith("pull canceled", "after accepted");
        assertThat(desk.conditions).containsExactly("HALT on", "HALT off");
    }

    @Test
    void aLiquidityShockThinsTheBookAtOnceAndLiftsAtOnce() throws IOException {
        play("[LIQUIDITY]\nFactor=0.2\nAt=5s\nFor=5s\nSymbol=ES");

        double before = bidLotsAt(4.9, "ES");

        assertThat(bidLotsAt(5, "ES") / before).isCloseTo(0.2, within(0.1));
        assertThat(bidLotsAt(5, "NQ") / before).isCloseTo(1, within(0.3));
        assertThat(bidLotsAt(10, "ES") / before).isCloseTo(1, within(0.3));
    }

    @Test
    void aVolatilityShockScalesTheMoves() throws IOException {
        play("[VOLATILITY]\nFactor=4\nAt=200s");

        double calm = deviationOfMoves(0);

        assertThat(deviationOfMoves(200) / calm).isBetween(2.8, 5.0);
    }

    @Test
    void aMarketOpensAndJumpsWhereItIsTold() throws IOException {
        play(
                "[OPEN]\nSymbol=ES\nPrice=-50\n[VOLATILITY]\nFactor=0\n[JUMP]\nSymbol=ES\nAt=1s\nEvery=2s\nTicks=40\n[REJECT]\nAt=2s");

        assertThat(DoubleStream.of(0.9, 1.5, 2.5, 3.5).map(seconds -> midAt(seconds, "ES")))
                .containsExactly(-199.5, -159.5, -159.5, -119.5);
        assertThat(midAt(4, "NQ")).isEqualTo(20_000.5);
    }

    @Test
    void everyFaultInAFileIsListedWithItsLine() {
        assertThatThrownBy(() -> read("""
                        Rate=1
                        [REJCT]
                        [BUST]
                        Rate=5
                        Dealy=1s
                        Symbol=CL
                        At=soon
                        Rate=1
                        [HALT]
                        [FEED_GAP]
                        For=5s
                        Every=5s
                        """))
                .isInstanceOf(BadInputException.class)
                .satisfies(fault -> assertThat(fault.getMessage()
                                .replace(folder + "/", "")
                                .lines()
                                .map(String::trim))
                        .containsExactly(
                                "9 faults",
                                "s.cfg:1: a heading, such as [REJECT], must come first",
                                "s.cfg:2: unknown heading 'REJCT'; did you mean REJECT?",
                                "s.cfg:4: Rate '5' must be from 0 to 1, or from 0% to 100%",
                                "s.cfg:5: [BUST] has no key 'Dealy'; did you mean Delay?",
                                "s.cfg:6: Symbol 'CL' is not listed; choose from ES, NQ",
                                "s.cfg:7: At 'soon' is not a duration such as 250ms, 45s, 5m or 1h30m",
                                "s.cfg:8: Rate is already set on line 4",
                                "s.cfg:9: [HALT] needs For",
                                "s.cfg:12: Every '5s' needs a For that is shorter"));
    }

    @Test
    void aFileSavedOnWindowsAndTypedLooselyMeansTheSame() throws IOException {
        Scenario tidy = read("[LATE_ACK]\nRate=0.25\nDelay=1500ms\n");

        Path file = Files.writeString(
                folder.resolve("s.cfg"), " [ late ack ]\r\nrate = 25 % # a quarter\r\nDELAY = 1,5 s\r\n", UTF_16);

        assertThat(Scenario.read(file, LISTED)).isEqualTo(tidy);
    }

    @Test
    void theShippedScenariosPlay() throws IOException {
        List<Instrument> shipped = InstrumentsFile.read(Path.of("fix-config/instruments.csv"));
        try (Stream<Path> files = Files.list(Path.of("fix-config/scenarios"))) {
            assertThat(files).hasSizeGreaterThan(3).allSatisfy(file -> {
                Member member = new Member();
                new Simulator(shipped, SimSettings.synthetic(0, 1).with(Scenario.read(file, shipped)), member)
                        .advance(130 * Nanos.SECOND);
                assertThat(shipped)
                        .allMatch(instrument -> member.book(instrument.symbol()).isTwoSided());
            });
        }
    }

    private long rejectsOf400(double seconds, String symbol) {
        for (int i = 0; i < 400; i++) {
            simulator.submit(
                    Nanos.ofSeconds(seconds), MEMBER, new Request.New(seconds + "/" + i, symbol, Side.BUY, 1, 1, true));
        }
        return desk.heard().stream().filter(line -> line.endsWith("SCENARIO")).count();
    }

    private double deviationOfMoves(int fromSecond) {
        return Math.sqrt(IntStream.range(0, 100)
                .mapToDouble(i -> Math.pow(midAt(fromSecond + 2 * i, "ES") - midAt(fromSecond + 2 * i + 2, "ES"), 2))
                .average()
                .orElseThrow());
    }

    private double midAt(double seconds, String symbol) {
        heardBy(seconds);
        return desk.book(symbol).midTicks();
    }

    private double bidLotsAt(double seconds, String symbol) {
        heardBy(seconds);
        return IntStream.range(0, 10)
                .mapToLong(desk.book(symbol).side(Side.BUY)::size)
                .sum();
    }

    private void buy(double seconds, String id, long qty) {
        simulator.submit(Nanos.ofSeconds(seconds), MEMBER, new Request.New(id, "ES", Side.BUY, qty, ANY_PRICE, false));
    }

    private List<String> heardBy(double seconds) {
        simulator.advance(Nanos.ofSeconds(seconds));
        return desk.heard();
    }

    private void play(String text) throws IOException {
        simulator = new Simulator(LISTED, SimSettings.synthetic(0, 1).with(read(text)), desk);
    }

    private Scenario read(String text) throws IOException {
        return Scenario.read(Files.writeString(folder.resolve("s.cfg"), text), LISTED);
    }
}
