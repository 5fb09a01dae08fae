package dev.tstar.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Fact;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random parents, amendments and cancels against a faulty venue and a faulty feed, with crashes. {@code -Dseeds=200000} runs more, and
 * {@code -DfirstSeed=N -Dseeds=1} repeats a failure.
 */
class WholeSystemTest {
    private static final long FIRST_SEED = Long.getLong("firstSeed", 0);
    private static final long SEEDS = Long.getLong("seeds", 2_000);

    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void keepsItsPromisesWhateverHappens() {
        LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .parallel()
                .forEach(seed -> run(seed, new MemoryDisk(), Bug.NONE));
    }

    @Test
    void keepsThemOnARealJournalWithTornTails(@TempDir Path folder) throws IOException {
        for (long seed = 0; seed < 50; seed++) {
            try (FolderDisk disk = new FolderDisk(folder.resolve("state" + seed))) {
                run(seed, disk, Bug.NONE);
            }
        }
    }

    @Test
    void reachesEveryTurnInTheLifeOfAnOrder() {
        Set<Class<?>> seen = new HashSet<>();
        Set<Alert> alerts = EnumSet.noneOf(Alert.class);
        for (long seed = 0; seed < 300; seed++) {
            MemoryDisk disk = new MemoryDisk();
            run(seed, disk, Bug.NONE);
            seen.addAll(disk.kindsOfFact);
            alerts.addAll(disk.alerts);
        }

        assertThat(alerts)
                .contains(
                        Alert.PARKED,
                        Alert.WRITTEN_OFF,
                        Alert.FILL_INFERRED,
                        Alert.CUM_QTY_MISMATCH,
                        Alert.REPORT_MISMATCH,
                        Alert.OVERFILL,
                        Alert.VENUE_CLOSED,
                        Alert.NET_LIMIT_PASSED,
                        Alert.LEG_HANGING,
                        Alert.BOOK_UNTRUSTED);
        assertThat(Stream.of(Fact.OfParent.class, Fact.OfChild.class)
                        .flatMap(type -> Stream.of(type.getPermittedSubclasses())))
                .filteredOn(type -> type.isRecord() && !seen.contains(type))
                // Those take a day, thousands of accounts, or a rare chance.
                .isSubsetOf(Fact.AccountForgotten.class, Fact.ParentRetired.class, Fact.ChildReopened.class);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void catchesAPlantedBugAndNamesTheSeed(Bug bug) {
        assertThatThrownBy(() -> LongStream.range(0, 1_000).forEach(seed -> run(seed, new MemoryDisk(), bug)))
                .hasMessageMatching("(?s)seed \\d+: broken: .*");
    }

    private static void run(long seed, Disk disk, Bug bug) {
        World world = new World(seed, disk, bug);
        try {
            world.run();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError("seed " + seed + ": " + failure.getMessage() + "\n" + world.profile(), failure);
        }
    }
}
