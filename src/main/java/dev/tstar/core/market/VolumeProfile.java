package dev.tstar.core.market;

import com.google.common.primitives.ImmutableDoubleArray;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;

/**
 * How a market's volume usually varies through the day, in its own zone. Only the proportions matter.
 *
 * @param byMinute the volume in each minute from midnight, all above 0
 */
public record VolumeProfile(ZoneId zone, ImmutableDoubleArray byMinute) {
    public static final int DAY_MINUTES = 24 * 60;

    /** For an instrument that has none: every minute is alike. */
    public static final VolumeProfile FLAT = of(ZoneOffset.UTC, new double[DAY_MINUTES]);

    /** A minute of no volume counts as the quietest of the others, so that an order can be worked at any time. */
    public static VolumeProfile of(ZoneId zone, double[] byMinute) {
        double quietest =
                Arrays.stream(byMinute).filter(volume -> volume > 0).min().orElse(1);
        return new VolumeProfile(
                zone, ImmutableDoubleArray.copyOf(Arrays.stream(byMinute).map(volume -> Math.max(volume, quietest))));
    }

    public static int minuteOfDay(long nanos, ZoneId zone) {
        long offsetNanos = zone.getRules().getOffset(Nanos.toInstant(nanos)).getTotalSeconds() * Nanos.SECOND;
        return Math.floorMod(Math.floorDiv(nanos + offsetNanos, Nanos.MINUTE), DAY_MINUTES);
    }

    /** The usual volume a minute, at that time. It allocates, so hot code keeps the answer for the minute. */
    public double perMinuteAt(long nanos) {
        return byMinute.get(minuteOfDay(nanos, zone));
    }
}
