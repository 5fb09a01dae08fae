package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an OMS's request into {@link Terms}: its quantity, prices in ticks, times and parameters. Denies a bad one. */
final class TermsReader {
    /** Far above any real order, and far enough below overflow that quantities can be summed freely. */
    private static final long MAX_QTY = 1_000_000_000_000L;

    private TermsReader() {}

    static Terms ofOrder(OrderRequest order, Instrument instrument, long nowNanos) throws DeniedException {
        checkLegs(order, instrument);
        return read(
                order, order.params(), instrument, OrderTimes.start(order.params(), instrument, nowNanos), nowNanos);
    }

    static Terms ofAmendment(OrderRequest order, Parent parent, Instrument instrument, long nowNanos)
            throws DeniedException {
        checkUnchanged(order.side() == parent.side(), "Side(54)");
        checkUnchanged(
                order.account() == null
                        || order.account().equals(parent.accepted().account()),
                "Account(1)");
        checkLegs(order, instrument);
        AlgoParams params = parent.terms().params().amendedBy(order.params());
        for (Parameter parameter : List.of(Parameter.BASKET_ID, Parameter.LEGGED)) {
            checkUnchanged(params.agreesOn(parameter, parent.terms().params()), parameter.label());
        }
        long oldStartNanos = parent.terms().startNanos();
        return read(
                order,
                params,
                instrument,
                oldStartNanos <= nowNanos ? oldStartNanos : OrderTimes.start(params, instrument, nowNanos),
                nowNanos);
    }

    private static Terms read(
            OrderRequest order, AlgoParams params, Instrument instrument, long startNanos, long nowNanos)
            throws DeniedException {
        DeniedException.throwIfPresent(params.fault().map(text -> new Denial(Code.BAD_PARAMETER, text)));
        long qty = order.qty();
        if (qty <= 0 || qty > MAX_QTY) {
            throw new DeniedException(Code.BAD_QUANTITY, "OrderQty(38) must be from 1 to " + MAX_QTY + ", not " + qty);
        }
        if (instrument.wholeLots(qty) != qty) {
            throw new DeniedException(
                    Code.BAD_QUANTITY,
                    "OrderQty(38) " + qty + " is not a multiple of the lot size " + instrument.lotSize());
        }
        if (qty < instrument.minQty()) {
            throw new DeniedException(
                    Code.BAD_QUANTITY,
                    "OrderQty(38) " + qty + " is below the venue's minimum of " + instrument.minQty());
        }
        Long limitTicks = ticks(order.limitPrice(), instrument.tickSize(), Code.BAD_FIELD, "Price(44)");
        BigDecimal iWouldPrice = params.decimal(Parameter.I_WOULD_PRICE).orElse(null);
        Long iWouldTicks =
                ticks(iWouldPrice, instrument.tickSize(), Code.BAD_PARAMETER, Parameter.I_WOULD_PRICE.label());
        return new Terms(
                qty,
                limitTicks,
                iWouldTicks,
                startNanos,
                OrderTimes.end(params, instrument, startNanos, nowNanos),
                params);
    }

    static @Nullable Long ticks(@Nullable BigDecimal price, TickSize tickSize, Code code, String field)
            throws DeniedException {
        if (price == null) {
            return null;
        }
        return tickSize.exactTicks(price)
                .orElseThrow(() -> new DeniedException(
                        code, "%s %s is not a price in whole ticks of %s".formatted(field, price, tickSize)));
    }

    static void checkLegs(OrderRequest order, Instrument instrument) throws DeniedException {
        if (!order.multileg()) {
            return;
        }
        if (order.legs().stream().anyMatch(leg -> leg.ratio() != 1)) {
            throw new DeniedException(
                    Code.BAD_FIELD,
                    "LegRatioQty(623) must be 1 in a listed spread; other ratios need " + Parameter.LEGGED.label());
        }
        if (!(instrument.kind() instanceof Instrument.Spread spread)) {
            throw new DeniedException(Code.UNSUPPORTED, "Symbol(55) " + order.symbol() + " is not a listed spread");
        }
        if (!order.legs().isEmpty() && !legsMatch(order.legs(), spread, order.side())) {
            throw new DeniedException(
                    Code.BAD_FIELD,
                    "NoLegs(555) must list %s and %s on opposite sides; buying the spread buys the first"
                            .formatted(spread.leg1(), spread.leg2()));
        }
    }

    /** OMSs give a leg's side either as the spread defines it or as this order trades it. */
    private static boolean legsMatch(List<OrderRequest.Leg> legs, Instrument.Spread spread, Side side) {
        return legs.size() == 2
                && Stream.of(Side.BUY, side)
                        .anyMatch(first ->
                                hasLeg(legs, spread.leg1(), first) && hasLeg(legs, spread.leg2(), first.opposite()));
    }

    private static boolean hasLeg(List<OrderRequest.Leg> legs, String symbol, Side side) {
        return legs.stream().anyMatch(leg -> leg.symbol().equals(symbol) && (leg.side() == null || leg.side() == side));
    }

    private static void checkUnchanged(boolean unchanged, String field) throws DeniedException {
        if (!unchanged) {
            throw new DeniedException(Code.BAD_FIELD, field + " cannot be amended");
        }
    }
}
