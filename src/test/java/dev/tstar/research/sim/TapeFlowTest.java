package dev.tstar.research.sim;

import static dev.tstar.research.sim.Member.MEMBER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.research.sim.protocol.Request;
import dev.tstar.research.sim.scenario.Scenario;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TapeFlowTest {
    private static final Instrument ES = Instrument.future("ES", TickSize.of("0.25"), null, "EXCH");
    private static final long NOON = nanos("2026-01-05T12:00:00Z");

    private final Member desk = new Member();

    @TempDir
    Path folder;

    private Replay replay;

    @BeforeEach
    void record() throws IOException {
        Path file = Files.writeString(folder.resolve("tape.csv"), """
                time,symbol,kind,price,size
                2026-01-05T12:00:00Z,ESH6,bid,100,5
                2026-01-05T12:00:00Z,ESH6,ask,101,5
                2026-01-05T12:00:01Z,ESH6,ask,101,7
                2026-01-05T12:00:02Z,ESH6,sell,100,50
                2026-01-05T12:00:03Z,ESH6,sell,100,6
                """);
        replay = new Replay(file, Map.of("ESH6", ES), Nanos.SECOND);
    }

    @Test
    void startsWithTheBookAsItStoodAndShowsNothingEarly() {
        Simulator simulator = start(SimSettings.replaying(replay, NOON + 1500 * Nanos.MILLISECOND));

        simulator.advance(NOON + 2 * Nanos.SECOND - 1);
        assertThat(desk.ladder("ES", Side.SELL)).isEqualTo("404x7");
        assertThat(desk.events).hasSize(1);
        assertThat(simulator.hasTapeEnded()).isFalse();
        simulator.advance(NOON + Nanos.HOUR);

        assertThat(desk.trades("ES")).hasSize(2);
        assertThat(simulator.hasTapeEnded()).isTrue();
        assertThat(replay.openingNanos()).isEqualTo(NOON + 2 * Nanos.SECOND);
    }

    @Test
    void aHaltSilencesTheTapesTrades() throws IOException {
        Simulator simulator = start(SimSettings.replaying(replay, NOON).with(scenario("[HALT]\nAt=1.5s\nFor=1s")));

        simulator.submit(NOON, MEMBER, new Request.New("bid", "ES", Side.BUY, 9, 400, false));
        simulator.advance(NOON + Nanos.HOUR);

        assertThat(desk.heard()).containsExactly("bid accepted", "bid gave 1@400");
    }

    @Test
    void refusesAStartOffTheTapeAndAShockToIt() throws IOException {
        Scenario shock = scenario("[VOLATILITY]\nFactor=2");

        assertThatThrownBy(() -> start(SimSettings.replaying(replay, NOON + Nanos.HOUR)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("ends at 2026-01-05T12:00:03Z");
        assertThatThrownBy(() -> start(SimSettings.replaying(replay, NOON - Nanos.HOUR)))
                .hasMessageContaining("begins at 2026-01-05T12:00:00Z");
        assertThatThrownBy(() -> start(SimSettings.replaying(replay, NOON).with(shock)))
                .hasMessageContaining("s.cfg:1")
                .hasMessageContaining("cannot alter a tape");
    }

    @Test
    void anOrderSweepsTheRecordedCmeBook() {
        Path file = Path.of("../shared/data/esh4-20231225.mbo.dbn.zst");
        assumeTrue(Files.exists(file), "the recorded markets are not beside the project");
        long from = nanos("2023-12-25T23:30:00Z");
        Simulator simulator = start(SimSettings.replaying(new Replay(file, Map.of("ESH4", ES), Nanos.SECOND), from));

        simulator.submit(from, MEMBER, new Request.New("sell", "ES", Side.SELL, 120, 19_000, true));

        assertThat(desk.heard())
                .containsExactly("sell accepted", "sell took 49@19241", "sell took 51@19240", "sell took 20@19239");
        assertThat(desk.ladder("ES", Side.BUY)).startsWith("19239x25 ");
    }

    private Scenario scenario(String text) throws IOException {
        return Scenario.read(Files.writeString(folder.resolve("s.cfg"), text), List.of(ES));
    }

    private Simulator start(SimSettings settings) {
        return new Simulator(List.of(), settings, desk);
    }

    private static long nanos(String time) {
        return Nanos.of(Instant.parse(time));
    }
}
