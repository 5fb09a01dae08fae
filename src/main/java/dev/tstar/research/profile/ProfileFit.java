package dev.tstar.research.profile;

import com.google.common.math.Quantiles;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.research.profile.VolumeHistory.Minute;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Learns a profile: each five minutes' median volume over the latest days, shrunk toward flat. */
public final class ProfileFit {
    private static final int BIN_MINUTES = 5;
    private static final int BINS = VolumeProfile.DAY_MINUTES / BIN_MINUTES;

    /** The power to which very many days' medians are raised. Even those are noisy, since markets change. */
    private static final double MAX_POWER = 0.8;

    private final ZoneId zone;
    private final int maxDays;
    private final List<Minute> minutes;
    private final List<Day> days = new ArrayList<>();

    /** The minutes from one index up to another, and the volume of each bin: NaN where the market was closed. */
    private static final class Day {
        private final int from;
        private final double[] volumes = new double[BINS];

        Day(List<Minute> minutes, int from, int to, ZoneId zone) {
            this.from = from;
            int[] openMinutes = new int[BINS];
            for (Minute minute : minutes.subList(from, to)) {
                int bin = VolumeProfile.minuteOfDay(minute.startNanos(), zone) / BIN_MINUTES;
                volumes[bin] += minute.volume();
                openMinutes[bin]++;
            }
            Arrays.setAll(volumes, bin -> BIN_MINUTES * volumes[bin] / openMinutes[bin]);
        }
    }

    /** A day is a date in that zone. */
    public ProfileFit(VolumeHistory history, ZoneId zone, int maxDays) {
        this.zone = zone;
        this.maxDays = maxDays;
        minutes = history.openMinutes(zone);
        int from = 0;
        for (int i = 1; i <= minutes.size(); i++) {
            if (i == minutes.size()
                    || !minutes.get(i).date().equals(minutes.get(from).date())) {
                days.add(new Day(minutes, from, i, zone));
                from = i;
            }
        }
    }

    public int dayCount() {
        return days.size();
    }

    /** The first of the days that {@link #volumes} is learnt from. */
    public int firstDayUsed() {
        return Math.max(0, days.size() - maxDays);
    }

    public LocalDate date(int day) {
        return minutes.get(firstMinuteOf(day)).date();
    }

    /** The profile for the days to come: a volume for each five minutes from midnight, or NaN if the market is closed. */
    public double[] volumes() {
        return volumesBefore(days.size());
    }

    /** The profile as it would have been learnt on the eve of that day. */
    VolumeProfile profileBefore(int day) {
        double[] volumes = volumesBefore(day);
        return VolumeProfile.of(
                zone,
                IntStream.range(0, VolumeProfile.DAY_MINUTES)
                        .mapToDouble(minute -> volumes[minute / BIN_MINUTES] / BIN_MINUTES)
                        .map(volume -> Double.isNaN(volume) ? 0 : volume)
                        .toArray());
    }

    List<Minute> minutes() {
        return minutes;
    }

    int firstMinuteOf(int day) {
        return day < days.size() ? days.get(day).from : minutes.size();
    }

    private double[] volumesBefore(int day) {
        List<Day> past = days.subList(Math.max(0, day - maxDays), day);
        double[] medians =
                IntStream.range(0, BINS).mapToDouble(bin -> median(past, bin)).toArray();
        if (sum(medians) == 0) {
            // The market trades so seldom that no time of day is usually busy.
            return Arrays.stream(medians).map(median -> median + 1).toArray();
        }
        double power = MAX_POWER * past.size() / (past.size() + 1);
        double[] shrunk =
                Arrays.stream(medians).map(median -> Math.pow(median, power)).toArray();
        double scale = sum(medians) / sum(shrunk);
        return Arrays.stream(shrunk).map(volume -> volume * scale).toArray();
    }

    private static double median(List<Day> days, int bin) {
        double[] seen = days.stream()
                .mapToDouble(day -> day.volumes[bin])
                .filter(Double::isFinite)
                .toArray();
        return seen.length == 0 ? Double.NaN : Quantiles.median().computeInPlace(seen);
    }

    private static double sum(double[] volumes) {
        return Arrays.stream(volumes).filter(Double::isFinite).sum();
    }
}
