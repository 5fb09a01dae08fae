package dev.tstar.core.engine.parent;

import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.context.TimerQueue;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.AccountPositions;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Parent;
import dev.tstar.core.risk.LimitTable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets finished parents leave memory, once a late fill or a bust is unlikely or there are too many to keep. */
public final class Retirement extends TimerQueue.Task {
    static final long KEEP_NANOS = 24 * Nanos.HOUR;

    /** Finished parents and their children, together. */
    static final long KEEP_ORDERS = 40_000;

    /** Some OMSs give every order an account of its own. */
    private static final int KEEP_ACCOUNT_POSITIONS = 20_000;

    private final EngineContext context;

    public Retirement(EngineContext context) {
        this.context = context;
    }

    public void onFinished(Parent parent, LimitTable limits) {
        AccountPositions accounts = context.ledger().accounts();
        if (accounts.size() > KEEP_ACCOUNT_POSITIONS
                && accounts.holdsOnly(parent)
                && !limits.namesAccount(parent.accepted().account())) {
            context.record(new Fact.AccountForgotten(context.now(), parent.id()));
        }
        context.timers().add(this, context.now());
    }

    @Override
    protected void run() {
        for (Parent oldest = oldestSettled(); oldest != null; oldest = oldestSettled()) {
            long dueNanos = Objects.requireNonNull(oldest.finished()).timeNanos() + KEEP_NANOS;
            if (context.now() < dueNanos && context.ledger().finishedOrderCount() <= KEEP_ORDERS) {
                context.timers().add(this, dueNanos);
                return;
            }
            oldest.withItsBasket()
                    .forEach(parent -> context.record(new Fact.ParentRetired(context.now(), parent.id())));
        }
    }

    private @Nullable Parent oldestSettled() {
        for (Parent parent : context.ledger().finishedParents()) {
            if (parent.withItsBasket().stream()
                    .allMatch(each -> !each.isLive() && each.unsettledChildren().isEmpty())) {
                return parent;
            }
        }
        return null;
    }
}
