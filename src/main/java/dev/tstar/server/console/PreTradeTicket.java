package dev.tstar.server.console;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import dev.tstar.core.algo.Plan;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Contract;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.BadParameterException;
import dev.tstar.core.params.Parameter;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.PriceStyle;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Routes;
import dev.tstar.text.BadInputException;
import dev.tstar.text.Place;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The route that plans an order on the live book, as {@code tstar plan} does on a typed one. It sends nothing. */
final class PreTradeTicket {
    private static final long MAX_QTY = 1_000_000_000;
    private static final ImmutableList<String> ORDER = ImmutableList.of("symbol", "side", "qty");
    private static final ImmutableMap<String, Parameter> PARAMETERS = ImmutableMap.of(
            "minutes", Parameter.MAX_DURATION,
            "gamma", Parameter.GAMMA,
            "drift", Parameter.DRIFT,
            "slippage", Parameter.SLIPPAGE,
            "volatility", Parameter.VOLATILITY);
    private static final Place PLACE = new Place("ticket", 0);

    private final Server server;

    private record Estimate(MarketView market, Optional<Plan> plan) {}

    /** {@code premiumMoney} is the cost of sweeping the whole order, against the mid. */
    private record Answer(
            String symbol,
            @JsonUnwrapped Plan plan,
            double premiumMoney,
            String currency,
            @JsonUnwrapped BookView book,
            @JsonUnwrapped PriceStyle priceStyle) {}

    PreTradeTicket(Server server) {
        this.server = server;
    }

    void addTo(Routes routes) {
        routes.query("plan", this::plan);
    }

    private Answer plan(Context context) {
        List<String> known =
                Stream.concat(ORDER.stream(), PARAMETERS.keySet().stream()).toList();
        context.queryParamMap().keySet().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> {
                    throw new BadInputException(
                            "unknown parameter " + Words.quote(name) + Words.suggestionOrChoices(name, known));
                });
        String symbol = required(context, "symbol").text();
        Side side = required(context, "side").side();
        long qty = required(context, "qty").whole(1, MAX_QTY);
        AlgoParams params = params(context);
        Estimate estimate = Errors.await(server.query(engine -> engine.market(symbol)
                        .map(market -> new Estimate(market, engine.plan(symbol, side, qty, params)))))
                .orElseThrow(() -> new BadInputException("there is no symbol " + Words.quote(symbol)));
        MarketView market = estimate.market();
        Instrument instrument = market.instrument();
        Plan plan = estimate.plan()
                .orElseThrow(() -> new ConflictResponse("there is no plan for " + symbol + ": "
                        + Objects.requireNonNullElse(market.fault(), "the book has only one side")));
        return new Answer(
                symbol,
                plan,
                plan.liquidityPremium() * qty * instrument.multiplier().doubleValue(),
                instrument.quotation().currency(),
                BookView.of(market),
                PriceStyle.of(Contract.of(instrument)));
    }

    private static AlgoParams params(Context context) {
        AlgoParams params = AlgoParams.NONE;
        for (Map.Entry<String, Parameter> parameter : PARAMETERS.entrySet()) {
            String text = context.queryParam(parameter.getKey());
            try {
                params = text == null || text.isBlank()
                        ? params
                        : params.with(
                                parameter.getValue(),
                                TypedParams.inItsUnit(parameter.getValue(), new Value(PLACE, parameter.getKey(), text))
                                        .raw(),
                                parameter.getKey());
            } catch (BadParameterException e) {
                throw new BadInputException(String.valueOf(e.getMessage()), e);
            }
        }
        return params;
    }

    private static Value required(Context context, String name) {
        String text = context.queryParam(name);
        if (text == null || text.isBlank()) {
            throw new BadInputException(name + " is missing");
        }
        return new Value(PLACE, name, text);
    }
}
