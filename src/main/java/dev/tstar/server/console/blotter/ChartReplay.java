package dev.tstar.server.console.blotter;

import com.google.common.collect.ImmutableSet;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.Set;
import java.util.function.Consumer;

/** Draws the charts of recovered parents again, from the journal's facts up to the moment of their recovery. */
public final class ChartReplay implements Consumer<Fact> {
    final Traces traces = new Traces();
    final Set<String> parentIds;
    private final long idEpoch;
    private final long sinceNanos;

    /** Holds a parent only while it is live, so a replay takes little memory. */
    private final Ledger ledger = Ledger.withoutSpentIds(Ledger.State.EMPTY);

    private boolean caughtUp;

    ChartReplay(Ledger recovered) {
        parentIds = recovered.parents().stream().map(Parent::id).collect(ImmutableSet.toImmutableSet());
        idEpoch = recovered.idEpoch();
        sinceNanos = recovered.parents().stream()
                .mapToLong(parent -> parent.accepted().timeNanos())
                .min()
                .orElse(0);
        traces.shareAmong(parentIds.size());
    }

    /** No earlier fact is needed. */
    public long sinceNanos() {
        return sinceNanos;
    }

    @Override
    public void accept(Fact fact) {
        caughtUp |= fact instanceof Fact.Started started && started.idEpoch() > idEpoch;
        if (caughtUp || !(fact instanceof Fact.OfParent change) || !parentIds.contains(change.parentId())) {
            return;
        }
        Parent parent = ledger.parent(change.parentId());
        if (fact instanceof Fact.ParentAccepted) {
            ledger.apply(fact);
        } else if (parent != null) {
            ledger.apply(fact);
            traces.note(fact, parent);
            if (!parent.isLive()) {
                ledger.apply(new Fact.ParentRetired(fact.timeNanos(), parent.id()));
            }
        }
    }
}
