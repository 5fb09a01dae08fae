package dev.tstar.bench;

import dev.tstar.bench.rig.Audit;
import dev.tstar.bench.rig.BenchRig;
import dev.tstar.bench.rig.Loop;
import dev.tstar.bench.rig.Pace;
import dev.tstar.bench.rig.Setup;
import dev.tstar.bench.rig.Subject;
import dev.tstar.core.market.Nanos;
import dev.tstar.journal.Durability;
import dev.tstar.journal.postgres.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * The live heap, minute by minute, as parents come and fill beside others that stay. They come fast enough to fill
 * everything that tstar keeps of finished orders within a few minutes. Arguments: the minutes (20), the parents that
 * stay in each of 100 instruments (100), and {@code embedded} or {@code postgres}. Those that stay trade a lot at a time
 * throughout.
 */
public final class Soak {
    private static final int PARENTS_PER_SECOND = 1_500;
    private static final int TICKS_PER_PARENT = 5;

    private Soak() {}

    public static void main(String[] args) throws IOException {
        int minutes = args.length > 0 ? Integer.parseInt(args[0]) : 20;
        int parentsEach = args.length > 1 ? Integer.parseInt(args[1]) : 100;
        String journal = args.length > 2 ? args[2] : Setup.EMBEDDED;
        GcLog gcLog = new GcLog(Path.of("target", "soak-" + journal + "-gc.log"));
        List<String> flags = List.of("-Xmx512m", gcLog.flag());
        Setup setup = switch (journal) {
            case Setup.EMBEDDED -> new Setup(Durability.OS, 100, parentsEach, flags);
            case "postgres" -> new Setup(Durability.DISK, 100, parentsEach, flags, newDatabase());
            default -> throw new IllegalArgumentException("the journal must be embedded or postgres, not " + journal);
        };
        try (Loop loop = new Loop();
                BenchRig rig = new BenchRig(loop, Subject.TSTAR, setup)) {
            System.out.println(
                    "minute   children       ticks  live parents  live heap  pauses    median   longest  full");
            long startNanos = System.nanoTime();
            for (int minute = 1; minute <= minutes; minute++) {
                // In short runs, each answered in full, so that a busy machine slows the load rather than drowns in it.
                while (System.nanoTime() - startNanos < minute * Nanos.MINUTE) {
                    rig.churn(new Pace(PARENTS_PER_SECOND, Duration.ofMillis(200)), TICKS_PER_PARENT);
                }
                double megabytes = rig.liveHeapMegabytes();
                GcLog.Pauses pauses = gcLog.readNew();
                System.out.printf(
                        Locale.ROOT,
                        "%6d %,10d %,11d %,13d %7.1f MB %7d %6.1f ms %6.1f ms %5d%n",
                        minute,
                        rig.childCount(),
                        rig.feed.tickCount(),
                        rig.liveParentCount(),
                        megabytes,
                        pauses.count(),
                        pauses.medianMillis(),
                        pauses.longestMillis(),
                        pauses.fullCount());
            }
            System.out.printf(
                    Locale.ROOT,
                    "The longest pause was %.1f ms%n",
                    gcLog.readAll().longestMillis());
            System.out.println(Audit.booksAndParents(rig) + " books agree with the feed's");
            System.out.println("Snapshots stopped trading for these milliseconds: " + rig.snapshotPauseMillis());
        }
    }

    private static String newDatabase() {
        System.setProperty("tstar.postgres.fsync", "on");
        return TestDatabase.shared().newUrl();
    }
}
