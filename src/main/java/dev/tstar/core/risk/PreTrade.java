package dev.tstar.core.risk;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks that every parent passes, and every child again. */
public final class PreTrade {
    private PreTrade() {}

    /** For a client and instrument that no row of limits covers. */
    public static Denial notPermitted(String client, String symbol) {
        return new Denial(Code.NOT_PERMITTED, "no limits allow " + client + " to trade Symbol(55) " + symbol);
    }

    /** Whether the client may use that account. */
    public static Optional<Denial> checkAccount(Limits limits, @Nullable String account) {
        if (limits.accounts().isEmpty() || (account != null && limits.accounts().contains(account))) {
            return Optional.empty();
        }
        return deny(
                Code.ACCOUNT,
                account == null ? "Account(1) is required" : "Account(1) " + account + " is not permitted");
    }

    /**
     * Whether a parent's limit price and IWouldPrice are near enough to the market. A price on the passive side is always
     * allowed, since it cannot trade.
     *
     * @param basePrice what the percentage is of; 0 if it is not known
     */
    public static Optional<Denial> checkPrices(
            Limits limits, Contract contract, Side side, Terms terms, double midTicks, double basePrice) {
        Double maxPercent = limits.maxPriceThroughPercent();
        if (maxPercent == null || basePrice == 0) {
            return Optional.empty();
        }
        TickSize tickSize = contract.tickSize();
        double maxTicks =
                Math.abs(basePrice) * maxPercent / 100 / tickSize.value().doubleValue();
        return Stream.of(terms.limitTicks(), terms.iWouldTicks())
                .filter(ticks -> ticks != null && side.sign() * (ticks - midTicks) > maxTicks)
                .findFirst()
                .map(ticks -> new Denial(
                        Code.MAX_PRICE_THROUGH,
                        "%s %s is more than %s%% %s the market at %s"
                                .formatted(
                                        ticks.equals(terms.limitTicks())
                                                ? "Price(44)"
                                                : Parameter.I_WOULD_PRICE.label(),
                                        contract.show(tickSize.price(ticks)),
                                        BigDecimal.valueOf(maxPercent)
                                                .stripTrailingZeros()
                                                .toPlainString(),
                                        side == Side.BUY ? "above" : "below",
                                        contract.show(tickSize.fractionalPrice(midTicks)))));
    }

    /** The most aggressive price that the collar allows. */
    public static long collarTicks(Limits limits, Side side, long farTouchTicks) {
        return farTouchTicks + side.sign() * Math.min(limits.collarTicks(), TickSize.MAX_TICKS);
    }

    private static Optional<Denial> deny(Code code, String text) {
        return Optional.of(new Denial(code, text));
    }
}
