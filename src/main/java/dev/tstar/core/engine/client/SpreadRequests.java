package dev.tstar.core.engine.client;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.core.risk.JointPositions;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a multileg order with Legged=Y into a parent for each leg and one for the spread. Each leg passes every check. */
final class SpreadRequests {
    private static final int MAX_LEGS = 8;
    private static final long MAX_SPREADS = 1_000_000_000;

    /** A legged spread may not have these parameters, which have no meaning for a net price. */
    private static final List<Parameter> UNSUPPORTED =
            List.of(Parameter.I_WOULD_PRICE, Parameter.VOLATILITY, Parameter.BASKET_ID);

    private final EngineContext context;
    private final ClientReports reports;
    private final OrderValidator validator;
    private final BasketAssembly baskets;

    /** @param side as the leg trades when the spread is bought */
    private record Leg(Instrument instrument, ContractName name, Side side, long ratio) {}

    SpreadRequests(EngineContext context, ClientReports reports, OrderValidator validator, BasketAssembly baskets) {
        this.context = context;
        this.reports = reports;
        this.validator = validator;
        this.baskets = baskets;
    }

    Parent accept(ClientInput.NewOrder request) throws DeniedException {
        OrderRequest order = request.order();
        checkParams(order.params(), order.qty());
        Instrument listed = validator.listedSpread(order);
        List<Leg> legs = legs(order, listed);
        validator.checkRoomFor(1 + legs.size());
        List<Fact.ParentAccepted> accepted = new ArrayList<>();
        JointPositions positions = new JointPositions();
        for (Leg leg : legs) {
            Side side = order.side() == Side.BUY ? leg.side() : leg.side().opposite();
            OrderRequest ofLeg = legOrder(leg.name(), side, order.qty() * leg.ratio(), order.account(), order.params());
            // The OMS never sees this ClOrdID. The fresh id keeps it apart from every one that the OMS may use.
            String clOrdId = request.clOrdId() + "/" + context.nextId();
            accepted.add(validator.validate(
                    new ClientInput.NewOrder(request.client(), clOrdId, ofLeg, false, request.onBehalfOf())));
            baskets.checkTogether(accepted);
            validator.checkWithEarlierLegs(positions, accepted.get(accepted.size() - 1), order.qty(), ofLeg.qty());
        }
        Contract contract = contract(order, listed, legs);
        validator.checkKillSwitch(request.client(), contract.symbol());
        Terms terms =
                terms(order, order.params(), contract, baskets.startNanos(accepted), BasketAssembly.endNanos(accepted));
        Map<String, Long> ratios = new LinkedHashMap<>();
        legs.forEach(leg -> ratios.put(leg.instrument().symbol(), leg.side().sign() * leg.ratio()));
        validator.checkNetPrice(request.client(), contract, ratios, order.side(), terms);
        String id = context.nextId();
        long now = context.now();
        ContractName name = order.name().with(ContractName.Part.SYMBOL, "");
        context.record(new Fact.ParentAccepted(
                now,
                id,
                request.client(),
                request.clOrdId(),
                contract,
                order.side(),
                order.account(),
                true,
                terms,
                name,
                request.onBehalfOf()));
        context.record(
                new Fact.BasketOpened(now, id, request.client(), request.clOrdId(), legs.size(), Basket.Kind.SPREAD));
        for (Fact.ParentAccepted leg : accepted) {
            context.record(leg);
            context.record(new Fact.LegJoined(now, leg.parentId(), id));
        }
        context.record(new Fact.BasketCompleted(now, id, terms.startNanos(), terms.endNanos()));
        Parent spread = Objects.requireNonNull(context.ledger().parent(id));
        reports.accepted(spread);
        return spread;
    }

    Terms validate(ClientInput.Amend request, Parent spread) throws DeniedException {
        OrderRequest order = request.order();
        Basket basket = Objects.requireNonNull(spread.basket());
        validator.checkAmendable(request, spread);
        AlgoParams params = spread.terms().params().amendedBy(order.params());
        checkParams(params, order.qty());
        if (order.side() != spread.side() || !(order.legs().isEmpty() || hasLegs(basket, order))) {
            throw new DeniedException(Code.BAD_FIELD, "Side(54) and NoLegs(555) cannot be amended");
        }
        for (Parameter fixed : Parameter.LEGS) {
            if (!params.agreesOn(fixed, spread.terms().params())) {
                throw new DeniedException(Code.BAD_PARAMETER, fixed.label() + " cannot be amended");
            }
        }
        JointPositions positions = new JointPositions();
        long startNanos = Long.MIN_VALUE;
        long endNanos = Long.MAX_VALUE;
        for (Parent leg : basket.legs().stream().filter(Parent::isLive).toList()) {
            OrderRequest ofLeg = legOrder(
                    ContractName.of(leg.symbol()),
                    leg.side(),
                    order.qty() * basket.ratio(leg),
                    order.account(),
                    params);
            Terms terms = validator.validate(new ClientInput.Amend(leg.client(), "", leg.clOrdId(), ofLeg, false), leg);
            if (terms.qty() > leg.terms().qty()) {
                validator.checkWithEarlierLegs(
                        positions,
                        leg.accepted(),
                        order.qty(),
                        terms.qty() - leg.terms().qty());
            }
            startNanos = Math.max(startNanos, terms.startNanos());
            endNanos = Math.min(endNanos, terms.endNanos());
        }
        Terms amended = terms(order, params, spread.contract(), startNanos, endNanos);
        if (!Objects.equals(amended.limitTicks(), spread.terms().limitTicks())) {
            Map<String, Long> ratios = new LinkedHashMap<>();
            basket.legs()
                    .forEach(leg ->
                            ratios.put(leg.symbol(), (leg.side() == spread.side() ? 1 : -1) * basket.ratio(leg)));
            validator.checkNetPrice(spread.client(), spread.contract(), ratios, spread.side(), amended);
        }
        return amended;
    }

    private boolean hasLegs(Basket basket, OrderRequest order) throws DeniedException {
        List<Leg> legs = legs(order, validator.listedSpread(order));
        return legs.size() == basket.legs().size()
                && legs.stream()
                        .allMatch(leg -> basket.legs().stream()
                                .anyMatch(parent ->
                                        parent.symbol().equals(leg.instrument().symbol())
                                                && basket.ratio(parent) == leg.ratio()
                                                && (parent.side() == leg.side()) == (order.side() == Side.BUY)));
    }

    /** A listed spread defines its own legs. Any other is defined by the order's legs, as they trade when it is bought. */
    private List<Leg> legs(OrderRequest order, @Nullable Instrument listed) throws DeniedException {
        if (listed != null && listed.kind() instanceof Instrument.Spread spread) {
            return List.of(
                    leg(ContractName.of(spread.leg1()), Side.BUY, 1),
                    leg(ContractName.of(spread.leg2()), Side.SELL, 1));
        }
        if (!order.multileg() || order.legs().size() < 2 || order.legs().size() > MAX_LEGS) {
            throw new DeniedException(
                    Code.BAD_FIELD,
                    Parameter.LEGGED.label() + " needs a NewOrderMultileg with 2 to " + MAX_LEGS
                            + " legs in NoLegs(555)");
        }
        List<Leg> legs = new ArrayList<>();
        for (OrderRequest.Leg given : order.legs()) {
            if (given.side() == null) {
                throw new DeniedException(
                        Code.BAD_FIELD,
                        "LegSide(624) is missing from the leg in "
                                + given.name().describe());
            }
            Leg leg = leg(given.name(), given.side(), given.ratio());
            if (legs.stream().anyMatch(earlier -> earlier.instrument().equals(leg.instrument()))) {
                throw new DeniedException(
                        Code.BAD_FIELD, "NoLegs(555) lists " + leg.instrument().symbol() + " twice");
            }
            legs.add(leg);
        }
        return legs;
    }

    private Leg leg(ContractName name, Side side, long ratio) throws DeniedException {
        Instrument instrument = validator.instrument(name);
        if (instrument.wholeLots(ratio) != ratio || ratio < instrument.minQty()) {
            throw new DeniedException(
                    Code.BAD_QUANTITY,
                    "LegRatioQty(623) %d is not a size in which %s can trade".formatted(ratio, instrument.symbol()));
        }
        return new Leg(instrument, name, side, ratio);
    }

    private static void checkParams(AlgoParams params, long qty) throws DeniedException {
        for (Parameter parameter : UNSUPPORTED) {
            if (params.has(parameter)) {
                throw new DeniedException(Code.UNSUPPORTED, parameter.label() + " does not apply to a legged spread");
            }
        }
        if (qty > MAX_SPREADS) {
            throw new DeniedException(
                    Code.BAD_QUANTITY, "OrderQty(38) must be at most " + MAX_SPREADS + ", not " + qty);
        }
        DeniedException.throwIfPresent(params.fault().map(text -> new Denial(Code.BAD_PARAMETER, text)));
    }

    private static OrderRequest legOrder(
            ContractName name, Side side, long qty, @Nullable String account, AlgoParams params) {
        return new OrderRequest(name, side, qty, null, account, SpreadTerms.ofLeg(params), false, List.of());
    }

    private static Terms terms(OrderRequest order, AlgoParams params, Contract contract, long startNanos, long endNanos)
            throws DeniedException {
        Long limitTicks = TermsReader.ticks(order.limitPrice(), contract.tickSize(), Code.BAD_FIELD, "Price(44)");
        return new Terms(order.qty(), limitTicks, null, startNanos, endNanos, params);
    }

    /** The net price moves in the largest step that divides every leg's tick. Its multiplier is the first leg's. */
    private static Contract contract(OrderRequest order, @Nullable Instrument listed, List<Leg> legs) {
        BigDecimal tick = Stream.concat(legs.stream().map(Leg::instrument), Stream.ofNullable(listed))
                .map(instrument -> instrument.tickSize().value())
                .reduce(BigDecimal.ZERO, SpreadRequests::commonDivisor);
        Contract first = Contract.of(legs.get(0).instrument());
        String symbol = listed != null ? listed.symbol() : order.symbol();
        if (symbol.isEmpty() || symbol.equals(ContractName.NO_SYMBOL)) {
            symbol = legs.stream().map(leg -> leg.instrument().symbol()).collect(Collectors.joining("/"));
        }
        return new Contract(
                symbol, new TickSize(tick), first.multiplier(), 1, "", "", first.priceFormat(), first.currency());
    }

    private static BigDecimal commonDivisor(BigDecimal one, BigDecimal other) {
        return other.signum() == 0 ? one : commonDivisor(other, one.remainder(other));
    }
}
