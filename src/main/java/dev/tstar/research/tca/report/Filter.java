package dev.tstar.research.tca.report;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Scope;
import dev.tstar.core.order.audit.OrderChoice;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a journal to report on.
 *
 * @param toNanos not included
 */
public record Filter(long fromNanos, long toNanos, OrderChoice choice) {
    public static final Filter ALL = new Filter(Long.MIN_VALUE, Nanos.NEVER, OrderChoice.ALL);

    public boolean spans(long timeNanos) {
        return fromNanos <= timeNanos && timeNanos < toNanos;
    }

    /** For facts about no parent. One client's report says nothing of the server, or of anyone else. */
    boolean admits(Fact fact) {
        if (choice.account() != null) {
            return false;
        }
        if (fact instanceof Fact.RequestDenied denied) {
            return choice.symbol() == null
                    && coversClient(denied.client())
                    && matches(choice.order(), denied.clOrdId());
        }
        if (fact instanceof Fact.KillSwitchThrown thrown) {
            return overlaps(thrown.scope());
        }
        if (fact instanceof Fact.KillSwitchLifted lifted) {
            return overlaps(lifted.scope());
        }
        if (fact instanceof Fact.PositionSet set) {
            return overlaps(new Scope(set.client(), set.symbol()));
        }
        return choice.equals(OrderChoice.ALL);
    }

    /** Empty if it leaves nothing out. */
    String describe() {
        return Stream.of(
                        named("client", choice.client()),
                        named("account", choice.account()),
                        named("symbol", choice.symbol()),
                        named("order", choice.order()),
                        fromNanos == ALL.fromNanos ? "" : "from " + Nanos.toInstant(fromNanos),
                        toNanos == ALL.toNanos ? "" : "before " + Nanos.toInstant(toNanos))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private static String named(String what, @Nullable String name) {
        return name == null ? "" : what + " " + name;
    }

    private boolean overlaps(Scope scope) {
        String client = choice.client();
        return choice.order() == null
                && (scope.client() == null
                        || coversClient(scope.client())
                        || (client != null && ClientNames.covers(scope.client(), client)))
                && matches(choice.symbol(), scope.symbol());
    }

    private boolean coversClient(String name) {
        String client = choice.client();
        return client == null || ClientNames.covers(client, name);
    }

    private static boolean matches(@Nullable String one, @Nullable String other) {
        return one == null || other == null || one.equals(other);
    }
}
