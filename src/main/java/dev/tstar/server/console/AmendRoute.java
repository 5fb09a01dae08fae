package dev.tstar.server.console;

import com.google.common.base.CaseFormat;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import dev.tstar.server.Server;
import dev.tstar.server.console.blotter.Blotter;
import dev.tstar.server.console.blotter.OrderRow;
import dev.tstar.server.console.http.ApiJson;
import dev.tstar.server.console.http.Errors;
import dev.tstar.server.console.http.Permission;
import dev.tstar.server.console.http.Routes;
import dev.tstar.text.BadInputException;
import dev.tstar.text.DecimalMark;
import dev.tstar.text.DeskClock;
import dev.tstar.text.Place;
import dev.tstar.text.TypedParams;
import dev.tstar.text.Value;
import dev.tstar.text.Words;
import io.javalin.http.ConflictResponse;
import io.javalin.http.ForbiddenResponse;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The route by which an operator amends an order. Its fields are named, and read, as the flags of {@code send} are. */
final class AmendRoute {
    private static final long MAX_QTY = 1_000_000_000_000L;
    private static final Place PLACE = new Place("amendment", 0);

    private final Server server;
    private final Blotter blotter;

    AmendRoute(Server server, Blotter blotter) {
        this.server = server;
        this.blotter = blotter;
    }

    void addTo(Routes routes) {
        String[] fields = Stream.concat(
                        Stream.of("price", "qty", "zone"),
                        Arrays.stream(Parameter.values()).map(AmendRoute::fieldOf))
                .toArray(String[]::new);
        routes.command("orders/{id}/amend", Permission.WORK_ORDERS, this::amend, fields);
    }

    private String amend(Routes.Command request) {
        OrderRow order = OrderRules.find(blotter, request.context().pathParam("id"));
        String name = "order " + Words.quote(order.clOrdId());
        List<Fact> facts = Errors.await(server.submit(amendment(request, order)));
        for (Fact fact : facts) {
            if (fact instanceof Fact.RestatementDenied denied) {
                String why = name + " is not amended: " + denied.denial().text();
                throw denied.denial().code() == Denial.Code.NOT_PERMITTED
                        ? new ForbiddenResponse(why)
                        : new ConflictResponse(why);
            }
        }
        if (facts.stream().noneMatch(Fact.RestatementRequested.class::isInstance)) {
            throw new ConflictResponse(name + " finished long ago");
        }
        boolean done = facts.stream().anyMatch(Fact.ParentAmended.class::isInstance);
        return "Order " + Words.quote(order.clOrdId())
                + (done
                        ? " is amended, and its client is told."
                        : " is amended as soon as its children fit the new terms.");
    }

    private OperatorInput.Amend amendment(Routes.Command request, OrderRow order) {
        ApiJson.Body body = request.body();
        PriceFormat format = order.priceStyle().format();
        ZoneId zone = field(body, "zone").map(Value::zone).orElse(ZoneOffset.UTC);
        AlgoParams params = new TypedParams(format, new DeskClock(Nanos.toInstant(server.nowNanos()), zone))
                .read(parameter -> field(body, fieldOf(parameter)));
        Long qty = field(body, "qty").map(value -> value.whole(1, MAX_QTY)).orElse(null);
        BigDecimal price =
                field(body, "price").map(value -> value.price(format)).orElse(null);
        if (qty == null && price == null && params.given().isEmpty()) {
            throw new BadInputException("an amendment needs a price, a qty or a parameter");
        }
        return new OperatorInput.Amend(
                request.by(), order.id(), qty, price, params, request.operator().may(Permission.ADMINISTER));
    }

    private static String fieldOf(Parameter parameter) {
        return CaseFormat.LOWER_HYPHEN.to(CaseFormat.LOWER_CAMEL, TypedParams.nameOf(parameter));
    }

    /** A JSON number is exact, so its point is never taken for a thousands separator. */
    private static Optional<Value> field(ApiJson.Body body, String name) {
        if (body.json().path(name).isNumber()) {
            String plain = body.json().path(name).asText();
            return Optional.of(new Value(PLACE, name, plain, DecimalMark.POINT));
        }
        return Optional.ofNullable(body.text(name))
                .filter(text -> !text.isBlank())
                .map(text -> new Value(PLACE, name, text));
    }
}
