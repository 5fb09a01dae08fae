package dev.tstar.core.order.audit;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Parameter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words that a report uses for the engine's terms. */
public final class Wording {
    private Wording() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String terms(Parent parent, Terms terms) {
        Long limitTicks = terms.limitTicks();
        Stream<String> basics = Stream.of(
                of(parent.side()) + " " + terms.qty() + " " + parent.symbol(),
                limitTicks == null
                        ? "no limit"
                        : "limit "
                                + parent.contract()
                                        .show(parent.contract().tickSize().price(limitTicks)),
                terms.params().algo().title(),
                "to end by " + Nanos.toUtcText(terms.endNanos()));
        Stream<String> parameters = terms.params().given().entrySet().stream()
                .filter(given -> given.getKey() != Parameter.TARGET_STRATEGY)
                .map(given -> given.getKey().fixName() + "=" + given.getValue());
        return Stream.concat(basics, parameters).collect(Collectors.joining(", "));
    }
}
