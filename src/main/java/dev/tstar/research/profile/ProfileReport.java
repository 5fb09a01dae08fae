package dev.tstar.research.profile;

import static dev.tstar.text.page.CellFormat.HUNDREDTHS;
import static dev.tstar.text.page.CellFormat.PRICE;
import static dev.tstar.text.page.CellFormat.WHOLE;

import dev.tstar.text.page.Column;
import dev.tstar.text.page.Json;
import dev.tstar.text.page.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What a profile was learnt from, and how it did out of sample. The keys are an interface: programs read them. */
public record ProfileReport(ProfileFit fit, ZoneId zone, List<TrackingErrors> errors) {
    private static final MathContext DIGITS = new MathContext(3);
    private static final Table<TrackingErrors> TABLE = new Table<>(List.of(
            new Column<>("minutes", "Minutes", WHOLE, TrackingErrors::minutes),
            new Column<>("windows", "Windows", WHOLE, TrackingErrors::windows),
            new Column<>(
                    "twapError",
                    "TWAP's error",
                    PRICE,
                    each -> BigDecimal.valueOf(each.twap()).round(DIGITS)),
            overTwap("profileOnlyRatio", "Profile only", TrackingErrors::profileOnly),
            overTwap("vwapRatio", "VWAP with it", TrackingErrors::vwap),
            overTwap("vwapWithoutProfileRatio", "VWAP without", TrackingErrors::vwapWithoutProfile)));

    /** Lengths that no window has are left out. */
    public static ProfileReport of(ProfileFit fit, ZoneId zone, List<Integer> lengths) {
        return new ProfileReport(
                fit,
                zone,
                lengths.stream()
                        .map(length -> TrackingErrors.of(fit, length))
                        .filter(errors -> errors.windows() > 0)
                        .toList());
    }

    public void writeText(PrintWriter out) {
        out.println("Learnt from " + (daysUsed() == 1 ? "1 day" : daysUsed() + " days") + ", "
                + fit.date(fit.firstDayUsed()) + " to " + fit.date(fit.dayCount() - 1) + ", in " + zone + " time.");
        if (errors.isEmpty()) {
            out.println("Its error is unknown: that takes two days or more, and a window that fits in one.");
        } else {
            out.println("Out of sample from " + fit.date(TrackingErrors.firstDayTried(fit))
                    + ": each day was worked with a profile of the days before it.");
            out.println("TWAP's tracking error is in price units. The others are over that, so below 1 is better.");
            out.println();
            out.print(TABLE.text(errors));
        }
        out.flush();
    }

    public void writeJson(PrintWriter out) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("zone", zone.getId());
        json.put("days", daysUsed());
        json.put("from", fit.date(fit.firstDayUsed()).toString());
        json.put("to", fit.date(fit.dayCount() - 1).toString());
        json.put("outOfSample", errors.stream().map(TABLE::values).toList());
        Json.print(json, out);
    }

    private int daysUsed() {
        return fit.dayCount() - fit.firstDayUsed();
    }

    private static Column<TrackingErrors> overTwap(String key, String title, ToDoubleFunction<TrackingErrors> error) {
        return new Column<>(
                key, title, HUNDREDTHS, each -> each.twap() > 0 ? error.applyAsDouble(each) / each.twap() : null);
    }
}
