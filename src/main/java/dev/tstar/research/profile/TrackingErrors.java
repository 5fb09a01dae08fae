package dev.tstar.research.profile;

import dev.tstar.core.algo.schedule.VwapSchedule;
import dev.tstar.core.algo.signal.VolumeLevel;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.VolumeProfile;
import dev.tstar.research.profile.VolumeHistory.Minute;
import java.util.List;

/**
 * How far schedules of one length would have been from the market's VWAP, trading at each minute's price. Each day is
 * worked with a profile of the days before it. An error is a root mean square, in price units.
 *
 * @param profileOnly of a fixed schedule that follows the profile and ignores the day's volume
 * @param vwap of the algo, with the profile
 * @param vwapWithoutProfile of the algo, with none
 */
public record TrackingErrors(
        int minutes, int windows, double twap, double profileOnly, double vwap, double vwapWithoutProfile) {
    /** These many days are only learnt from, or half of all the days if that is fewer. */
    private static final int TRAINING_DAYS = 5;

    private static final int START_EVERY_MINUTES = 30;
    private static final int WARM_UP_MINUTES = 180;

    /** A window may span a break for lunch, but not a night or a weekend. */
    private static final long MAX_BREAKS_NANOS = 3 * Nanos.HOUR;

    /** What a profile expects of each minute, and the level that the engine would have seen at that minute's end. */
    private static final class Forecast {
        private final double[] usual;
        private final double[] levels;

        Forecast(List<Minute> minutes, VolumeProfile profile) {
            usual = minutes.stream()
                    .mapToDouble(minute -> profile.perMinuteAt(minute.startNanos()))
                    .toArray();
            levels = new double[usual.length];
            VolumeLevel level = new VolumeLevel(profile);
            double volume = 0;
            for (int i = 0; i < usual.length; i++) {
                level.interrupt();
                level.observe(minutes.get(i).startNanos(), Math.round(volume));
                volume += minutes.get(i).volume();
                level.observe(minutes.get(i).startNanos() + Nanos.MINUTE, Math.round(volume));
                levels[i] = level.level();
            }
        }

        /** The average price of one lot's worth of schedule. What it has traded it cannot take back. */
        double price(List<Minute> minutes, int from, int to, boolean followsVolume) {
            double total = 0;
            for (int i = from; i < to; i++) {
                total += usual[i];
            }
            double expected = 0;
            double seen = 0;
            double done = 0;
            double price = 0;
            for (int i = from; i < to; i++) {
                expected += usual[i];
                seen += minutes.get(i).volume();
                double share = followsVolume
                        ? Math.max(done, VwapSchedule.shareDone(seen, levels[i] * total, expected / total, 1))
                        : expected / total;
                price += (share - done) * minutes.get(i).price();
                done = share;
            }
            return price;
        }
    }

    /** With no window of that length to try, the errors are NaN. */
    public static TrackingErrors of(ProfileFit fit, int length) {
        double[] squares = new double[4];
        int windows = 0;
        for (int day = firstDayTried(fit); day < fit.dayCount(); day++) {
            int first = Math.max(0, fit.firstMinuteOf(day) - WARM_UP_MINUTES);
            int next = fit.firstMinuteOf(day + 1);
            List<Minute> minutes =
                    fit.minutes().subList(first, Math.min(fit.minutes().size(), next + length));
            Forecast flat = new Forecast(minutes, VolumeProfile.FLAT);
            Forecast learnt = new Forecast(minutes, fit.profileBefore(day));
            for (int from = fit.firstMinuteOf(day) - first; from < next - first; from += START_EVERY_MINUTES) {
                int to = from + length;
                double vwap = to <= minutes.size() ? vwap(minutes.subList(from, to)) : Double.NaN;
                if (!Double.isNaN(vwap)) {
                    squares[0] += Math.pow(flat.price(minutes, from, to, false) - vwap, 2);
                    squares[1] += Math.pow(learnt.price(minutes, from, to, false) - vwap, 2);
                    squares[2] += Math.pow(learnt.price(minutes, from, to, true) - vwap, 2);
                    squares[3] += Math.pow(flat.price(minutes, from, to, true) - vwap, 2);
                    windows++;
                }
            }
        }
        return new TrackingErrors(
                length,
                windows,
                Math.sqrt(squares[0] / windows),
                Math.sqrt(squares[1] / windows),
                Math.sqrt(squares[2] / windows),
                Math.sqrt(squares[3] / windows));
    }

    public static int firstDayTried(ProfileFit fit) {
        return Math.min(TRAINING_DAYS, (fit.dayCount() + 1) / 2);
    }

    /** NaN for a window with no volume, or with too long a break. */
    private static double vwap(List<Minute> window) {
        long spanNanos =
                window.get(window.size() - 1).startNanos() - window.get(0).startNanos();
        return spanNanos - window.size() * Nanos.MINUTE > MAX_BREAKS_NANOS
                ? Double.NaN
                : window.stream()
                                .mapToDouble(minute -> minute.volume() * minute.price())
                                .sum()
                        / window.stream().mapToDouble(Minute::volume).sum();
    }
}
