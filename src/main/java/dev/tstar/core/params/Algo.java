package dev.tstar.core.params;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A way to schedule a parent. Those without a numeric code are baselines for backtests. */
public enum Algo {
    ARRIVAL("1000", "Arrival price"),
    TWAP("1008", "TWAP"),
    POV("2", "Percent of volume"),
    VWAP("1009", "VWAP"),
    SWEEP("sweep", "Sweep"),
    AC("ac", "Static Almgren-Chriss"),
    AC_PIECEWISE("ac-piecewise", "Piecewise Almgren-Chriss");

    /** Those that an OMS may ask for. */
    public static final ImmutableList<Algo> OFFERED = ImmutableList.of(ARRIVAL, TWAP, VWAP, POV);

    /** FIX's own TargetStrategy(847) for VWAP, which is taken as well. */
    private static final String STANDARD_VWAP_CODE = "1";

    private static final ImmutableMap<String, Algo> BY_CODE = Maps.uniqueIndex(List.of(values()), Algo::code);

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

    /** Every TargetStrategy(847) that an OMS may send, with its meaning. */
    static ImmutableMap<String, String> offeredCodes() {
        ImmutableMap.Builder<String, String> titles = ImmutableMap.builder();
        OFFERED.forEach(algo -> titles.put(algo.code, algo.title));
        return titles.put(STANDARD_VWAP_CODE, "Standard VWAP").buildOrThrow();
    }

    static Algo ofCode(String code) {
        return Objects.requireNonNull(BY_CODE.get(code.equals(STANDARD_VWAP_CODE) ? VWAP.code : code), code);
    }
}
