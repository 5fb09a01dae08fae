package dev.tstar.research.tca.report;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.ClientNames;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a journal to report on; null matches everything.
 *
 * @param toNanos not included
 * @param order a parent's OrderID, or any ClOrdID in its chain
 */
public record Filter(
        long fromNanos,
        long toNanos,
        @Nullable String client,
        @Nullable String symbol,
        @Nullable String order) {
    public static final Filter ALL = new Filter(Long.MIN_VALUE, Nanos.NEVER, null, null, null);

    boolean spans(long timeNanos) {
        return fromNanos <= timeNanos && timeNanos < toNanos;
    }

    boolean covers(Fact.ParentAccepted parent) {
        return new Scope(client, symbol)
                .covers(parent.client(), parent.contract().symbol());
    }

    boolean names(Parent parent) {
        return order == null
                || order.equals(parent.id())
                || parent.state().clOrdIds().contains(order);
    }

    /** For facts about no parent. One client's report says nothing of the server, or of anyone else. */
    boolean admits(Fact fact) {
        if (fact instanceof Fact.RequestDenied denied) {
            return symbol == null && coversClient(denied.client()) && matches(order, denied.clOrdId());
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
        if (fact instanceof Fact.PositionSet set) {
            return overlaps(new Scope(set.client(), set.symbol()));
        }
        return client == null && symbol == null && order == null;
    }

    /** Empty if it leaves nothing out. */
    String describe() {
        return Stream.of(
                        client == null ? "" : "client " + client,
                        symbol == null ? "" : "symbol " + symbol,
                        order == null ? "" : "order " + order,
                        fromNanos == ALL.fromNanos ? "" : "from " + Nanos.toInstant(fromNanos),
                        toNanos == ALL.toNanos ? "" : "before " + Nanos.toInstant(toNanos))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    private boolean overlaps(Scope scope) {
        return order == null
                && (scope.client() == null
                        || coversClient(scope.client())
                        || (client != null && ClientNames.covers(scope.client(), client)))
                && matches(symbol, scope.symbol());
    }

    private boolean coversClient(String name) {
        return client == null || ClientNames.covers(client, name);
    }

    private static boolean matches(@Nullable String one, @Nullable String other) {
        return one == null || other == null || one.equals(other);
    }
}
