package dev.tstar.core.market;

/**
 * What a contract is called besides its symbol. A name that it lacks is empty.
 *
 * @param product the root that its months share, such as ES
 * @param maturity as MaturityMonthYear(200) has it, such as 202703
 */
public record InstrumentNames(
        String product,
        String maturity,
        String exchange,
        String securityId,
        String securityIdSource,
        String venueSymbol,
        String feedSymbol) {

    public static final InstrumentNames NONE = new InstrumentNames("", "", "", "", "", "", "");

    private static final int MONTH_CHARS = 6;

    /** Whether two maturities can be the same. 202703 agrees with 20270319, which only adds the day. */
    public static boolean maturitiesAgree(String one, String other) {
        return one.equals(other)
                || (one.length() == MONTH_CHARS && other.startsWith(one))
                || (other.length() == MONTH_CHARS && one.startsWith(other));
    }
}
