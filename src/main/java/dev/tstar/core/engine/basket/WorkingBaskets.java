package dev.tstar.core.engine.basket;

import dev.tstar.core.engine.api.ParentView;
import dev.tstar.core.engine.client.BasketAssembly;
import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.client.ListReports;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.parent.ParentLifecycle;
import dev.tstar.core.engine.parent.WorkingOrders;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The baskets and legged spreads that are being worked. It passes each change in one of their parents on to them. */
public final class WorkingBaskets {
    private final EngineContext context;
    private final ClientReports reports;
    private final WorkingOrders orders;
    private final ParentLifecycle lifecycle;
    private final BasketAssembly assembly;
    private final SpreadFills spreadFills;
    private final ListReports listReports;
    private final Map<String, Working> byId = new HashMap<>();

    private record Working(WorkingBasket legs, @Nullable SpreadLifecycle spread) {}

    public WorkingBaskets(
            EngineContext context,
            ClientReports reports,
            WorkingOrders orders,
            ParentLifecycle lifecycle,
            BasketAssembly assembly) {
        this.context = context;
        this.reports = reports;
        this.orders = orders;
        this.lifecycle = lifecycle;
        this.assembly = assembly;
        spreadFills = new SpreadFills(context, reports);
        listReports = new ListReports(context);
    }

    /** Starts work on a basket that is new or recovered. Its live legs must have been opened. */
    public void open(Basket basket) {
        if (!basket.isLive()) {
            return;
        }
        if (!basket.isComplete()) {
            assembly.await(basket);
            return;
        }
        if (basket.legs().stream()
                .anyMatch(leg -> orders.listing(leg.symbol()) == null
                        && leg.filledQty() < leg.terms().qty())) {
            basket.legs().forEach(leg -> context.end(leg, Outcome.CANCELED, "Another leg is no longer configured"));
        }
        WorkingBasket legs = new WorkingBasket(context, orders, basket);
        SpreadLifecycle spread =
                basket.spread() == null ? null : new SpreadLifecycle(context, reports, lifecycle, basket, legs);
        byId.put(basket.id(), new Working(legs, spread));
        wake(basket);
    }

    /** Call after a fact about one of the basket's parents has had its effect on that parent. */
    public void onFact(Basket basket, Fact fact) {
        Parent spread = basket.spread();
        if (spread != null) {
            boolean corrected = fact instanceof Fact.FillCorrected;
            spreadFills.book(basket, spread, corrected);
            if ((corrected || fact instanceof Fact.FillBooked)
                    && !spread.isLive()
                    && !SpreadLifecycle.isHedged(basket)) {
                SpreadLifecycle.alertHanging(context, basket, List.of());
            }
        } else if (!basket.isComplete()) {
            assembly.denyIfALegHasEnded(basket);
        }
        Working working = byId.get(basket.id());
        if (working != null && fact instanceof Fact.ParentAmended) {
            working.legs().onAmended();
        }
        wake(basket);
    }

    /** Null unless the spread is being worked. */
    public @Nullable ParentView inspect(Parent spread) {
        Working working = byId.get(spread.id());
        return working == null
                ? null
                : new ParentView(spread.reading(), working.legs().describeWait(), null, hasLegInDoubt(spread));
    }

    private boolean hasLegInDoubt(Parent spread) {
        return spread.withItsBasket().stream()
                .map(leg -> orders.working(leg.id()))
                .anyMatch(leg -> leg != null && leg.view().inDoubt());
    }

    private void wake(Basket basket) {
        Working working = byId.get(basket.id());
        if (working == null) {
            return;
        }
        if (working.spread() != null) {
            working.spread().run();
        }
        if (basket.isLive()) {
            working.legs().wake();
        } else {
            byId.remove(basket.id());
            listReports.allDone(basket);
        }
    }
}
