package dev.tstar.core.market;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A listed contract.
 *
 * @param multiplier money per price unit and contract
 * @param lotSize every order quantity is a multiple of this
 * @param volatility price units per √year, used until there is an estimate
 * @param venue CompID of the venue session that its children go to
 * @param minQty the smallest order that the venue takes
 * @param expiryNanos when it stops trading, or {@link Nanos#NEVER}
 */
public record Instrument(
        String symbol,
        TickSize tickSize,
        BigDecimal multiplier,
        long lotSize,
        @Nullable Double volatility,
        double hoursPerDay,
        String venue,
        Kind kind,
        InstrumentNames names,
        Quotation quotation,
        long minQty,
        long expiryNanos,
        TradingCalendar calendar,
        VolumeProfile volumeProfile) {

    public static final double DEFAULT_HOURS_PER_DAY = 23;

    /** A contract that has one name, is quoted in plain decimals, and never stops trading. */
    public Instrument(
            String symbol,
            TickSize tickSize,
            BigDecimal multiplier,
            long lotSize,
            @Nullable Double volatility,
            double hoursPerDay,
            String venue,
            Kind kind) {
        this(
                symbol,
                tickSize,
                multiplier,
                lotSize,
                volatility,
                hoursPerDay,
                venue,
                kind,
                InstrumentNames.NONE,
                Quotation.PLAIN,
                lotSize,
                Nanos.NEVER,
                TradingCalendar.ALWAYS_OPEN,
                VolumeProfile.FLAT);
    }

    /** An outright future with every optional term at its default. */
    public static Instrument future(String symbol, TickSize tickSize, @Nullable Double volatility, String venue) {
        return new Instrument(
                symbol, tickSize, BigDecimal.ONE, 1, volatility, DEFAULT_HOURS_PER_DAY, venue, new Future());
    }

    public Instrument withNames(InstrumentNames newNames) {
        return with(newNames, quotation, minQty, expiryNanos, calendar, volumeProfile);
    }

    public Instrument withQuotation(Quotation newQuotation) {
        return with(names, newQuotation, minQty, expiryNanos, calendar, volumeProfile);
    }

    public Instrument withMinQty(long newMinQty) {
        return with(names, quotation, newMinQty, expiryNanos, calendar, volumeProfile);
    }

    public Instrument withExpiry(long newExpiryNanos) {
        return with(names, quotation, minQty, newExpiryNanos, calendar, volumeProfile);
    }

    public Instrument withCalendar(TradingCalendar newCalendar) {
        return with(names, quotation, minQty, expiryNanos, newCalendar, volumeProfile);
    }

    public Instrument withVolumeProfile(VolumeProfile newProfile) {
        return with(names, quotation, minQty, expiryNanos, calendar, newProfile);
    }

    private Instrument with(
            InstrumentNames names,
            Quotation quotation,
            long minQty,
            long expiryNanos,
            TradingCalendar calendar,
            VolumeProfile volumeProfile) {
        return new Instrument(
                symbol,
                tickSize,
                multiplier,
                lotSize,
                volatility,
                hoursPerDay,
                venue,
                kind,
                names,
                quotation,
                minQty,
                expiryNanos,
                calendar,
                volumeProfile);
    }

    /** Each calendar once. */
    public static List<TradingCalendar> calendarsOf(List<Instrument> instruments) {
        return instruments.stream().map(Instrument::calendar).distinct().toList();
    }

    /** {@code qty} rounded down to whole lots. */
    public long wholeLots(long qty) {
        return qty - qty % lotSize;
    }

    /**
     * The size of a child for about {@code wantedQty} of a parent's {@code freeQty}, no larger than {@code maxQty}. It is
     * at least the venue's minimum, and never leaves a remainder below that; 0 if no size will do.
     */
    public long childQty(long wantedQty, long freeQty, long maxQty) {
        long qty = wholeLots(Math.min(wantedQty, maxQty));
        if (qty <= 0) {
            return 0;
        }
        qty = Math.max(qty, minQty);
        if (qty < freeQty && freeQty - qty < minQty && minQty > lotSize) {
            qty = freeQty >= 2 * minQty ? wholeLots(freeQty - minQty) : wholeLots(freeQty);
        }
        return qty <= maxQty && qty >= minQty ? qty : 0;
    }

    /** What sort of contract it is. */
    public sealed interface Kind {}

    /** An outright. */
    public record Future() implements Kind {}

    /** Buying it buys {@code leg1} and sells {@code leg2}. The correlation is used until there is an estimate. */
    public record Spread(String leg1, String leg2, @Nullable Double correlation) implements Kind {}

    /** A call or a put on a future. */
    public record Option(boolean call, String underlying, BigDecimal strike, long expiryNanos) implements Kind {}
}
