package dev.tstar.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ObjectArrays;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.research.backtest.SyntheticTapes;
import dev.tstar.server.config.tables.InstrumentsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileCommandTest {
    private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");

    @TempDir
    Path folder;

    @Test
    void learnsInExchangeTimeAcrossAChangeOfClocks() throws IOException {
        JsonNode report = profile(bars(day -> true), "--zone", CHICAGO).json();
        VolumeProfile profile = listedProfile();

        double shrunk = Math.pow(9, 0.8 * 10 / 11);
        assertThat(at(profile, "2026-01-05T15:10:00Z") / at(profile, "2026-01-05T15:40:00Z"))
                .isCloseTo(shrunk, within(0.01));
        assertThat(at(profile, "2026-07-06T14:10:00Z") / at(profile, "2026-07-06T14:40:00Z"))
                .isCloseTo(shrunk, within(0.01));
        assertThat(report.at("/outOfSample/0/profileOnlyRatio").asDouble()).isLessThan(0.5);
    }

    @Test
    void aDayIsNeverTestedWithAProfileThatHasSeenIt() throws IOException {
        // Each day is busy just when the day before was quiet.
        JsonNode report = profile(bars(day -> day % 2 == 0), "--zone", CHICAGO, "--days", 1)
                .json();

        assertThat(report.at("/outOfSample/0/windows").asInt()).isEqualTo(5);
        assertThat(report.at("/outOfSample/0/profileOnlyRatio").asDouble()).isGreaterThan(1.2);
    }

    @Test
    void learnsFromATapeAndSaysThatOneDayCannotBeTested() throws IOException {
        Path tape = write("tape.csv", SyntheticTapes.csv(SyntheticTapes.walk(1, 0, 400)));
        Run run = Run.of("profile", tape, "--out", folder.resolve("profile.csv"));

        assertThat(run.out()).contains("1 day", "error is unknown");
        assertThat(run.err()).contains("--zone");
        assertThat(folder.resolve("profile.csv")).content().startsWith("zone,from,to,volume\nUTC,14:00,14:05,");
    }

    @Test
    void spreadsLongerBarsAndReadsLocalTimes() throws IOException {
        profile(
                write("bars.csv", "Date;Time;Close;Volume~2026-03-02;09:00;1,5;40~2026-03-02;09:10;1,5;40"),
                "--zone",
                CHICAGO,
                "--local-times");

        assertThat(folder.resolve("profile.csv"))
                .content()
                .hasLineCount(5)
                .endsWith("America/Chicago,09:15,09:20,20\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "datetime,close~2026-03-02 09:00,1|no volume column",
                "date,close,volume~2026-03-02,1,5~2026-03-03,1,5|several bars a day",
                "datetime,close,volume~2026-03-02 09:00,1,5~2026-03-02 09:00,1,5|time of an earlier bar",
                "datetime,close,volume~2026-03-02 09:00,1,-5|volume '-5'",
                "datetime,symbol,close,volume~2026-03-02 09:00,A,1,5~2026-03-02 09:01,B,1,5|--symbol"
            })
    void saysWhatIsWrongWithBars(String bars, String message) throws IOException {
        assertThat(profile(write("bars.csv", bars)).err()).contains("bars.csv", message);
        assertThat(folder.resolve("profile.csv")).doesNotExist();
    }

    @Test
    void aTypedProfileMayHaveSharesAndRunPastMidnight() throws IOException {
        write("profile.csv", "zone,from,to,volume~UTC,23:00,01:00,0.5~UTC,01:00,01:30,0.5");
        VolumeProfile profile = listedProfile();

        assertThat(at(profile, "2026-01-05T01:00:00Z")).isEqualTo(4 * at(profile, "2026-01-05T00:59:00Z"));
        assertThat(at(profile, "2026-01-05T12:00:00Z")).isEqualTo(at(profile, "2026-01-05T23:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UTC,09:00,10:00,1~UTC,09:59,11:00,1|overlap those on line 2",
                "UTC,09:00,10:00,1~Europe/Paris,10:00,11:00,1|differs from UTC",
                "UTC,09:00:30,10:00,1|whole minute",
                "UTC,09:00,10:00,0|no row with any volume"
            })
    void saysWhatIsWrongWithAProfile(String rows, String message) throws IOException {
        write("profile.csv", "zone,from,to,volume~" + rows);

        assertThatThrownBy(this::listedProfile)
                .hasMessageContaining("profile.csv")
                .hasMessageContaining(message);
    }

    @Test
    void aPlanFollowsTheProfileWithTheHorizonOfAMinutesWorthAsItsLeeway() throws IOException {
        Path profile = write("profile.csv", "zone,from,to,volume~UTC,09:00,09:15,3~UTC,09:15,09:30,1");
        JsonNode plan = Run.of(
                        "plan",
                        "--algo",
                        "vwap",
                        "--profile",
                        profile,
                        "--start",
                        "2026-03-02T09:00:00Z",
                        "--side",
                        "sell",
                        "--qty",
                        3000,
                        "--tick",
                        0.25,
                        "--bids",
                        "5000x18,4999.75x36,4999.5x46",
                        "--asks",
                        "5000.25x20",
                        "--volatility",
                        750,
                        "--json")
                .json();

        assertThat(plan.at("/schedule/10/doneQty").asInt()).isEqualTo(2250);
        assertThat(plan.get("leewaySeconds").asDouble()).isCloseTo(46.15, within(0.01));
    }

    /** Ten days of 09:00 to 10:00, around 8 March. One half of the hour has nine times the volume of the other. */
    private Path bars(IntPredicate isBusyEarly) throws IOException {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("datetime,close,volume\n");
        int price = 5000;
        for (int day = 0; day < 10; day++) {
            ZonedDateTime open = LocalDate.of(2026, 3, 3 + day).atTime(9, 0).atZone(CHICAGO);
            for (int minute = 0; minute < 60; minute++) {
                price += random.nextInt(3) - 1;
                int volume = (minute < 30) == isBusyEarly.test(day) ? 900 : 100;
                csv.append(open.plusMinutes(minute).toInstant() + "," + price + "," + volume + "\n");
            }
        }
        return write("bars.csv", csv.toString());
    }

    private Run profile(Path file, Object... flags) {
        Object[] usual = {"profile", file, "--out", folder.resolve("profile.csv"), "--minutes", 60, "--json"};
        return Run.of(ObjectArrays.concat(usual, flags, Object.class));
    }

    private VolumeProfile listedProfile() throws IOException {
        return InstrumentsFile.read(write("instruments.csv", "symbol,tick_size,volume_profile~ES,0.25,profile.csv"))
                .get(0)
                .volumeProfile();
    }

    private static double at(VolumeProfile profile, String time) {
        return profile.perMinuteAt(Nanos.of(Instant.parse(time)));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }
}
