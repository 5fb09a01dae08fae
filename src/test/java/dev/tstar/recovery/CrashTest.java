package dev.tstar.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tstar.core.order.Fact;
import dev.tstar.journal.Durability;
import dev.tstar.journal.file.FileJournalStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A real server on the embedded journal, killed while it trades. {@code -Dtstar.kills=200} makes it a long run. */
@DisabledOnOs(OS.WINDOWS)
class CrashTest {
    private static final int KILLS = Integer.getInteger("tstar.kills", 3);

    @TempDir
    Path folder;

    private TradingDay day;

    @BeforeEach
    void openTheMarket() throws IOException {
        day = new TradingDay(folder);
    }

    @AfterEach
    void closeTheMarket() {
        day.close();
    }

    @Test
    @Timeout(value = 2, unit = TimeUnit.HOURS)
    void afterEveryKillTheOmsAndTheVenueAgreeOnEveryFill() throws IOException {
        day.start("state", Map.of());
        ServerProcess server = day.open();

        for (int kill = 1; kill <= KILLS; kill++) {
            day.sendOrders();
            day.killSoon(server);
            day.start("state", Map.of("DURABILITY", kill % 2 == 0 ? "disk" : "os"));
            server = day.awaitTrading();
        }
        day.finish();

        day.assertThatTheOmsAndTheVenueAgree();
        List<Fact> facts = new ArrayList<>();
        new FileJournalStore(server.stateDir, Durability.OS).readFacts(facts::add);
        assertThat(facts).filteredOn(Fact.AlertRaised.class::isInstance).isEmpty();
        System.out.printf(
                Locale.ROOT,
                "%d kills, %d parents, %d fills; %d children journaled that never reached the venue; %d fills resent to the OMS%n",
                KILLS,
                day.oms.all("35=8|150=0").size(),
                day.oms.all("35=8|150=F").size(),
                facts.stream().filter(Fact.ChildSent.class::isInstance).count()
                        - day.venue.all("35=D").size(),
                day.oms.all("35=8|150=F|43=Y").size());
    }

    @Test
    void aSecondServerAndADamagedJournalAreRefusedAndATornTailIsNot() throws IOException {
        day.start("state", Map.of());
        ServerProcess first = day.open();
        ServerProcess second = day.start("state", Map.of());
        assertThat(second.awaitExit()).isOne();
        assertThat(second.log()).contains("is in use by another tstar process").doesNotContain("\tat ");
        first.kill();
        Path segment = lastSegment(first);
        byte[] intact = Files.readAllBytes(segment);

        byte[] damaged = intact.clone();
        damaged[25]++;
        Files.write(segment, damaged);
        ServerProcess refused = day.start("state", Map.of());
        assertThat(refused.awaitExit()).isOne();
        assertThat(refused.log()).contains(segment + " offset 20").doesNotContain("\tat ");

        Files.write(segment, withTornTail(intact));
        day.start("state", Map.of());
        assertThat(day.awaitTrading().log()).contains("Dropped a torn tail");
    }

    private static Path lastSegment(ServerProcess server) throws IOException {
        try (Stream<Path> files = Files.list(server.stateDir.resolve("journal"))) {
            return files.filter(file -> file.toString().endsWith(".segment"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
        }
    }

    /** Adds the first byte of a frame. */
    private static byte[] withTornTail(byte[] segment) {
        int end = segment.length;
        while (segment[end - 1] == 0) {
            end--;
        }
        byte[] torn = Arrays.copyOf(segment, end + 1);
        torn[end] = (byte) 0xA5;
        return torn;
    }
}
