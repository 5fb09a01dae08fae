package dev.tstar.fix.spec;

/** The tags that we add to execution reports. */
public enum Analytic {
    ARRIVAL_PRICE(7101, "ArrivalPrice", "PRICE", "The mid of the first trusted book at or after the start."),
    SWEEP_PRICE(7102, "SweepPrice", "PRICE", "The average price of taking the whole order at arrival."),
    HORIZON_SECONDS(7103, "HorizonSeconds", "FLOAT", "The horizon T* at the last reading."),
    SLIPPAGE_TICKS(7104, "SlippageTicks", "FLOAT", "AvgPx against ArrivalPrice, in ticks; positive is worse.");

    private final int tag;
    private final String fixName;
    private final String fixType;
    private final String meaning;

    Analytic(int tag, String fixName, String fixType, String meaning) {
        this.tag = tag;
        this.fixName = fixName;
        this.fixType = fixType;
        this.meaning = meaning;
    }

    public int tag() {
        return tag;
    }

    public String fixName() {
        return fixName;
    }

    String fixType() {
        return fixType;
    }

    public String meaning() {
        return meaning;
    }
}
