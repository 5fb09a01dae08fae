package dev.tstar.server.console;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tstar.core.engine.Engine;
import dev.tstar.core.engine.api.LimitUse;
import dev.tstar.core.engine.api.MarketView;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Contract;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.PriceStyle;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Routes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The routes that read the server's own state: its status, markets, limits and activity. */
final class Queries {
    private final Server server;

    private final Blotter blotter;

    private record Feed(
            String symbol,
            @Nullable String fault,
            @Nullable Double ageSeconds,
            @JsonUnwrapped BestPrices quote,
            @JsonUnwrapped PriceStyle priceStyle) {}

    private record Use(@JsonUnwrapped LimitUse use, long worstQty) {
        static Use of(LimitUse use) {
            return new Use(use, Math.max(use.netQty() + use.buyingQty(), use.sellingQty() - use.netQty()));
        }
    }

    Queries(Server server, Blotter blotter) {
        this.server = server;

        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        routes.query("status", context -> Status.of(server, server.config(), blotter, Routes.operator(context)));
        routes.query("activity", context -> Map.of("activity", Paging.page(context, blotter.activity())));
        routes.query("markets", context -> Map.of("markets", ask(Engine::markets, this::feed)));
        routes.query(
                "limits",
                context -> Map.of(
                        "use", ask(Engine::limitUse, Use::of), "pools", ask(Engine::poolUse, Function.identity())));
    }

    private <T, R> List<R> ask(Function<Engine, List<T>> query, Function<T, R> view) {
        return Errors.await(server.query(query)).stream().map(view).toList();
    }

    private Feed feed(MarketView market) {
        long heardNanos = market.lastHeardNanos();
        return new Feed(
                market.symbol(),
                market.fault(),
                heardNanos == 0 ? null : Nanos.toSeconds(server.nowNanos() - heardNanos),
                BestPrices.of(market),
                PriceStyle.of(Contract.of(market.instrument())));
    }
}
