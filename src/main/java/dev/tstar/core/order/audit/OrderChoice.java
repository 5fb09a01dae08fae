package dev.tstar.core.order.audit;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Which orders are wanted; null matches everything.
 *
 * @param order a parent's OrderID, or any ClOrdID in its chain
 */
public record OrderChoice(
        @Nullable String client,
        @Nullable String account,
        @Nullable String symbol,
        @Nullable String order) {
    public static final OrderChoice ALL = new OrderChoice(null, null, null, null);

    /** Leaves {@code order} aside, since an amendment may yet give the parent that ClOrdID. */
    public boolean covers(Fact.ParentAccepted parent) {
        return new Scope(client, symbol)
                        .covers(parent.client(), parent.contract().symbol())
                && (account == null || account.equals(parent.account()));
    }

    public boolean names(Parent parent) {
        return order == null || order.equals(parent.id()) || parent.clOrdIds().contains(order);
    }
}
