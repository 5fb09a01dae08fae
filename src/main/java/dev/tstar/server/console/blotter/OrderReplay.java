package dev.tstar.server.console.blotter;

import com.google.common.collect.ImmutableSet;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the charts and events of recovered parents, in the journal's facts up to the moment of their recovery. */
public final class OrderReplay implements Consumer<Fact> {
    final Traces traces = new Traces();
    final RecentEvents events = new RecentEvents();
    final Set<String> parentIds;
    private final long idEpoch;
    private final long sinceNanos;

    /** Holds a parent only while it is live, so a replay takes little memory. */
    private final Ledger ledger = Ledger.forConsole(Ledger.State.EMPTY);

    private boolean caughtUp;

    OrderReplay(Ledger recovered) {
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
        String parentId = RecentEvents.parentIdOf(fact);
        if (fact instanceof Fact.BasketOpened opened && ledger.parent(opened.basketId()) != null) {
            // A legged spread's fills are kept by its basket. Legs never join here, as each leaves when it finishes.
            ledger.apply(fact);
        }
        if (caughtUp || fact instanceof Fact.LegJoined || parentId == null || !parentIds.contains(parentId)) {
            return;
        }
        Parent parent = ledger.parent(parentId);
        if (fact instanceof Fact.ParentAccepted) {
            ledger.apply(fact);
        } else if (parent != null) {
            events.note(fact, parent);
            ledger.apply(fact);
            traces.note(fact, parent);
            if (!parent.isLive()) {
                ledger.apply(new Fact.ParentRetired(fact.timeNanos(), parentId));
            }
        }
    }
}
