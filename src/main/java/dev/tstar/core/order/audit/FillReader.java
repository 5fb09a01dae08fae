package dev.tstar.core.order.audit;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Turns a journal's facts into fills. A parent's are handed on when the engine retired it, since no correction can
 * follow that, so memory does not grow with the journal.
 */
public final class FillReader implements Consumer<Fact> {
    private final OrderChoice choice;
    private final Consumer<FillRow> out;
    private final Map<String, Open> open = new LinkedHashMap<>();

    private record Open(Ledger ledger, FillHistory fills) {}

    public FillReader(OrderChoice choice, Consumer<FillRow> out) {
        this.choice = choice;
        this.out = out;
    }

    @Override
    public void accept(Fact fact) {
        if (fact instanceof Fact.ParentAccepted accepted && choice.covers(accepted)) {
            open.put(accepted.parentId(), new Open(new Ledger(), new FillHistory()));
        }
        Open known = fact instanceof Fact.OfParent change ? open.get(change.parentId()) : null;
        if (known == null || fact instanceof Fact.LegJoined || fact instanceof Fact.SpreadFillBooked) {
            // A legged spread's fills only sum up those of its legs, which are the venue's.
            return;
        }
        if (fact instanceof Fact.ParentRetired retired) {
            close(retired.parentId(), known);
            open.remove(retired.parentId());
        } else if (!(fact instanceof Fact.ChildRetired || fact instanceof Fact.ChildRecalled)) {
            known.fills.note(fact, known.ledger);
            known.ledger.apply(fact);
        }
    }

    /** Call it after the last fact, for the parents that the server still has. */
    public void finish() {
        open.forEach(this::close);
        open.clear();
    }

    private void close(String parentId, Open known) {
        Parent parent = Objects.requireNonNull(known.ledger.parent(parentId));
        if (choice.names(parent)) {
            known.fills.rows(parent).forEach(out);
        }
    }
}
