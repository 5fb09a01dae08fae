package dev.tstar.core.risk;

import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Position;
import java.math.BigDecimal;
import java.util.Optional;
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

    /** Whether a parent may be this large, {@code addedQty} of it being new to the position. */
    public static Optional<Denial> checkQty(Limits limits, Position position, Side side, long qty, long addedQty) {
        if (qty > limits.maxOrderQty()) {
            return deny(Code.MAX_ORDER_QTY, "OrderQty(38) " + qty + " is above the limit of " + limits.maxOrderQty());
        }
        long worstQty = position.worstQty(side) + addedQty;
        if (worstQty > limits.maxPosition()) {
            return deny(
                    Code.MAX_POSITION,
                    "OrderQty(38) %d could take the position, with orders still working, to %d %s; the limit is %d"
                            .formatted(qty, worstQty, side == Side.BUY ? "long" : "short", limits.maxPosition()));
        }
        return Optional.empty();
    }

    /** Whether a parent may be worth this much. */
    public static Optional<Denial> checkValue(Limits limits, Contract contract, long qty, double priceTicks) {
        BigDecimal value = contract.tickSize()
                .fractionalPrice(priceTicks)
                .abs()
                .multiply(contract.multiplier())
                .multiply(BigDecimal.valueOf(qty));
        return value.compareTo(limits.maxOrderValue()) <= 0
                ? Optional.empty()
                : deny(
                        Code.MAX_ORDER_VALUE,
                        "OrderQty(38) %d is worth %s, above the limit of %s"
                                .formatted(
                                        qty,
                                        value.stripTrailingZeros().toPlainString(),
                                        limits.maxOrderValue().toPlainString()));
    }

    /** The largest child that the size and position limits allow, counting children in flight. */
    public static long maxChildQty(Limits limits, Position position, Side side) {
        long roomQty = limits.maxPosition() - Math.max(0, side.sign() * position.netQty() + position.inFlightQty(side));
        return Math.max(0, Math.min(roomQty, Math.min(limits.maxChildQty(), limits.maxOrderQty())));
    }

    /** The most aggressive price that the collar allows. */
    public static long collarTicks(Limits limits, Side side, long farTouchTicks) {
        return farTouchTicks + side.sign() * Math.min(limits.collarTicks(), TickSize.MAX_TICKS);
    }

    private static Optional<Denial> deny(Code code, String text) {
        return Optional.of(new Denial(code, text));
    }
}
