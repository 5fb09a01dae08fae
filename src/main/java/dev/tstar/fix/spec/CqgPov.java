package dev.tstar.fix.spec;

/** How CQG spells percent of volume. An order in this form is worked as ours is. */
public final class CqgPov {
    /** The value of TargetStrategy(847). */
    public static final String STRATEGY = "1020";

    /** PercentOfVolume, which is a fraction despite its name. */
    public static final int RATE_TAG = 9080;

    public static final String DEFAULT_RATE = "0.05";

    private CqgPov() {}
}
