package dev.tstar.cli;

import dev.tstar.core.market.TickSize;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.research.profile.ProfileFit;
import dev.tstar.research.profile.ProfileReport;
import dev.tstar.research.profile.VolumeHistory;
import dev.tstar.research.tape.BarsFile;
import dev.tstar.research.tape.Tape;
import dev.tstar.server.config.tables.VolumeProfileFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "profile",
        description = "Learn a market's volume through the day, for VWAP, and test it out of sample.",
        sortOptions = false,
        footer = {"%nExample:", "  tstar profile es-bars.csv --zone America/Chicago --out fix-config/es-volume.csv"})
final class ProfileCommand implements Callable<Integer> {
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final int MAX_DAYS = 1_000;
    private static final int MAX_LENGTHS = 20;

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Tapes, or CSV bars with datetime, close and volume columns.")
    List<Path> files = List.of();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the profile, for the volume_profile column of instruments.csv.")
    @Nullable
    Path out;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The exchange's time zone, such as America/Chicago (default: UTC).")
    @Nullable
    String zone;

    @Option(names = "--local-times", description = "The bars' times are written in that zone, not in UTC.")
    boolean localTimes;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "Needed for a file of several instruments.")
    @Nullable
    String symbol;

    @Option(
            names = "--tick",
            paramLabel = "P",
            description = "For a tape in 32nds, or with prices of over six decimals or over a million.")
    String tick = "0.000001";

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Learn from the latest N days (default: ${DEFAULT-VALUE}).")
    String days = "20";

    @Option(
            names = "--minutes",
            paramLabel = "M,...",
            description = "The lengths of order to test it on (default: ${DEFAULT-VALUE}).")
    String minutes = "30,120,390";

    @Option(names = "--json", description = "Print one JSON document.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        ZoneId exchangeZone = zone == null ? UTC : Flags.value("--zone", zone).zone();
        int maxDays = Flags.value("--days", days).integer(1, MAX_DAYS);
        List<Integer> lengths = lengths();
        PrintWriter err = spec.commandLine().getErr();
        try (OutputFiles outputs = new OutputFiles(files)) {
            Writer profileFile = out == null ? null : outputs.open(out);
            ProfileFit fit = new ProfileFit(history(localTimes ? exchangeZone : UTC), exchangeZone, maxDays);
            double[] volumes = fit.volumes();
            if (profileFile != null) {
                VolumeProfileFile.write(exchangeZone, volumes, profileFile);
            }
            ProfileReport report = ProfileReport.of(fit, exchangeZone, lengths);
            if (json) {
                report.writeJson(spec.commandLine().getOut());
            } else {
                report.writeText(spec.commandLine().getOut());
            }
            if (zone == null) {
                err.println(
                        "The profile is in UTC, so it will be an hour out after the exchange's clocks change. Give --zone.");
            }
            outputs.commit(err);
        }
        return 0;
    }

    private List<Integer> lengths() {
        List<Integer> lengths = Flags.value("--minutes", minutes).items().stream()
                .map(each -> each.inMinutes().integer(2, VolumeProfile.DAY_MINUTES))
                .distinct()
                .toList();
        if (lengths.isEmpty() || lengths.size() > MAX_LENGTHS) {
            throw Flags.value("--minutes", minutes).fault("must list from 1 to " + MAX_LENGTHS + " lengths");
        }
        return lengths;
    }

    private VolumeHistory history(ZoneId clock) {
        if (localTimes && zone == null) {
            throw Flags.COMMAND_LINE.fault("--local-times needs --zone");
        }
        TickSize tickSize = new TickSize(Flags.value("--tick", tick).step());
        VolumeHistory history = new VolumeHistory();
        for (Path file : files) {
            if (BarsFile.isBars(file)) {
                history.add(file, BarsFile.readMinutes(file, symbol, clock));
            } else {
                history.add(Tape.open(file), symbol, tickSize);
            }
        }
        return history;
    }
}
