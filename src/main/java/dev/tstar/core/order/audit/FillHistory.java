package dev.tstar.core.order.audit;

import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.FillRow.Correction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a ledger forgets of one parent's fills: when and how each was booked, and what it was before a correction. */
public final class FillHistory {
    private final Map<String, Fact.FillBooked> bookingsByExecId = new HashMap<>();
    private final Map<Slot, Correction> corrections = new HashMap<>();

    /** A fill keeps its place among its child's fills, while its ExecIDs change. */
    private record Slot(String childId, int index) {}

    /** Call it before the ledger applies the fact. */
    public void note(Fact fact, Ledger ledger) {
        if (fact instanceof Fact.FillBooked booked) {
            bookingsByExecId.put(booked.fill().execId(), booked);
        } else if (fact instanceof Fact.FillCorrected corrected) {
            Child child = Objects.requireNonNull(ledger.child(corrected.childId()));
            Fill before = Objects.requireNonNull(child.fill(corrected.venueExecRefId()));
            bookingsByExecId.put(corrected.execId(), bookingOf(before));
            corrections.merge(
                    new Slot(child.id(), child.fills().indexOf(before)),
                    new Correction(before.qty(), before.price(), corrected),
                    (first, later) -> new Correction(first.originalQty(), first.originalPrice(), corrected));
        }
    }

    /** Oldest first. An inferred fill that the venue has since reported is listed as the venue's executions. */
    public List<FillRow> rows(Parent parent) {
        List<FillRow> rows = new ArrayList<>();
        for (Child child : parent.children()) {
            for (int i = 0; i < child.fills().size(); i++) {
                Fill fill = child.fills().get(i);
                if (fill.qty() > 0 || !fill.isInferred()) {
                    rows.add(new FillRow(
                            parent.accepted(), bookingOf(fill), fill, corrections.get(new Slot(child.id(), i))));
                }
            }
        }
        rows.sort(FillRow.OLDEST_FIRST);
        return rows;
    }

    private Fact.FillBooked bookingOf(Fill fill) {
        return Objects.requireNonNull(bookingsByExecId.get(fill.execId()));
    }
}
