package dev.tstar.server.config.tables;

import dev.tstar.core.market.VolumeProfile;
import dev.tstar.text.Columns;
import dev.tstar.text.CsvReader;
import dev.tstar.text.CsvWriter;
import dev.tstar.text.Faults;
import dev.tstar.text.Place;
import dev.tstar.text.Row;
import dev.tstar.text.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads and writes a volume profile: a row for each stretch of the day, with the volume that is usual in it. */
public final class VolumeProfileFile {
    private static final Columns COLUMNS = Columns.required("zone", "from", "to", "volume");
    private static final MathContext DIGITS = new MathContext(4);
    private static final double MIN_VOLUME = 1e-12;
    private static final double MAX_VOLUME = 1e12;

    private final double[] byMinute = new double[VolumeProfile.DAY_MINUTES];
    private final long[] lineByMinute = new long[VolumeProfile.DAY_MINUTES];
    private @Nullable ZoneId zone;

    private VolumeProfileFile() {}

    public static VolumeProfile read(Path file) {
        VolumeProfileFile reader = new VolumeProfileFile();
        Faults faults = new Faults();
        CsvReader.forEachRow(file, COLUMNS, faults, reader::add);
        faults.throwIfAny();
        if (reader.zone == null || Arrays.stream(reader.byMinute).noneMatch(volume -> volume > 0)) {
            throw new Place(file.toString(), 0).fault("has no row with any volume");
        }
        return VolumeProfile.of(reader.zone, reader.byMinute);
    }

    /** The volumes are of equal stretches that make up the day. One of NaN gets no row. */
    public static void write(ZoneId zone, double[] volumes, Appendable out) {
        CsvWriter csv = new CsvWriter(out);
        csv.row(COLUMNS.required());
        long minutes = VolumeProfile.DAY_MINUTES / volumes.length;
        for (int i = 0; i < volumes.length; i++) {
            if (!Double.isNaN(volumes[i])) {
                LocalTime from = LocalTime.MIDNIGHT.plusMinutes(i * minutes);
                BigDecimal volume = BigDecimal.valueOf(volumes[i]).round(DIGITS);
                csv.row(zone.getId(), from, from.plusMinutes(minutes), volume.stripTrailingZeros());
            }
        }
    }

    private void add(Row row) {
        ZoneId rowZone = row.get("zone").zone();
        if (zone != null && !zone.equals(rowZone)) {
            throw row.get("zone").fault("differs from " + zone + " in the rows above");
        }
        zone = rowZone;
        int from = minuteOfDay(row.get("from"));
        int minutes = 1 + Math.floorMod(minuteOfDay(row.get("to")) - from - 1, VolumeProfile.DAY_MINUTES);
        double volume = row.get("volume").number(0, MAX_VOLUME);
        for (int i = 0; i < minutes; i++) {
            int minute = (from + i) % VolumeProfile.DAY_MINUTES;
            if (lineByMinute[minute] > 0) {
                throw row.place().fault("its times overlap those on line " + lineByMinute[minute]);
            }
            lineByMinute[minute] = row.place().line();
            byMinute[minute] = volume < MIN_VOLUME ? 0 : volume / minutes;
        }
    }

    private static int minuteOfDay(Value value) {
        LocalTime time = value.timeOfDay();
        if (time.getSecond() != 0) {
            throw value.fault("must be a whole minute");
        }
        return time.toSecondOfDay() / 60;
    }
}
