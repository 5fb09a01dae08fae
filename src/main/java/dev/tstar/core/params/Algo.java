package dev.tstar.core.params;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Locale;

/** A way to schedule a parent. Those without a numeric code are baselines for backtests. */
public enum Algo {
    ARRIVAL("1000", "Arrival price"),
    TWAP("1008", "TWAP"),
    POV("2", "Percent of volume"),
    SWEEP("sweep", "Sweep"),
    AC("ac", "Static Almgren-Chriss"),
    AC_PIECEWISE("ac-piecewise", "Piecewise Almgren-Chriss");

    /** Those that an OMS may ask for. */
    public static final ImmutableList<Algo> OFFERED = ImmutableList.of(ARRIVAL, TWAP, POV);

    private final String code;
    private final String title;

    Algo(String code, String title) {
        this.code = code;
        this.title = title;
    }

    /** The value of TargetStrategy(847). */
    public String code() {
        return code;
    }

    public String title() {
        return title;
    }

    /** Its name on the command line and in JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Algo ofCode(String code) {
        return Arrays.stream(values())
                .filter(algo -> algo.code.equals(code))
                .findFirst()
                .orElseThrow();
    }
}
