package dev.tstar.core.order;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An order that we sent to a venue. Its quantity is reserved until the venue says that it is finished. */
public final class Child {
    private final Fact.ChildSent sent;

    // These lists are immutable and replaced whole. Most hold one element, so a growable list would waste memory.
    private List<String> clOrdIds;
    private List<Fill> fills;

    private String clOrdId;
    private long qty;
    private long filledQty;
    private long statedCumQty;
    private boolean acknowledged;
    private @Nullable String venueOrderId;
    private @Nullable Change change;
    private @Nullable Outcome outcome;
    private @Nullable Change abandonedReplace;

    /** A cancel, or a replace that cuts the child to {@code qty}. */
    public record Change(String clOrdId, long qty) {
        public boolean isCancel() {
            return qty == 0;
        }
    }

    /**
     * Everything that a child holds, as a value.
     *
     * @param abandonedReplace a replace whose answer never came, and is no longer awaited
     */
    public record State(
            Fact.ChildSent sent,
            List<String> clOrdIds,
            String clOrdId,
            long qty,
            List<Fill> fills,
            long statedCumQty,
            boolean acknowledged,
            @Nullable String venueOrderId,
            @Nullable Change change,
            @Nullable Outcome outcome,
            @Nullable Change abandonedReplace) {}

    Child(Fact.ChildSent sent) {
        this(new State(
                sent,
                List.of(sent.childId()),
                sent.childId(),
                sent.qty(),
                List.of(),
                0,
                false,
                null,
                null,
                null,
                null));
    }

    Child(State state) {
        sent = state.sent();
        clOrdIds = List.copyOf(state.clOrdIds());
        clOrdId = state.clOrdId();
        qty = state.qty();
        fills = List.copyOf(state.fills());
        filledQty = sumOfFills();
        statedCumQty = state.statedCumQty();
        acknowledged = state.acknowledged();
        venueOrderId = state.venueOrderId();
        change = state.change();
        outcome = state.outcome();
        abandonedReplace = state.abandonedReplace();
    }

    public State state() {
        return new State(
                sent,
                clOrdIds,
                clOrdId,
                qty,
                fills,
                statedCumQty,
                acknowledged,
                venueOrderId,
                change,
                outcome,
                abandonedReplace);
    }

    public Fact.ChildSent sent() {
        return sent;
    }

    public String id() {
        return sent.childId();
    }

    public String parentId() {
        return sent.parentId();
    }

    public long priceTicks() {
        return sent.priceTicks();
    }

    public boolean isPassive() {
        return sent.purpose() == Purpose.PASSIVE;
    }

    /** The ClOrdID that the venue last confirmed. */
    public String clOrdId() {
        return clOrdId;
    }

    public @Nullable String venueOrderId() {
        return venueOrderId;
    }

    public long qty() {
        return qty;
    }

    public long filledQty() {
        return filledQty;
    }

    /** What can still trade. */
    public long leavesQty() {
        return isOpen() ? Math.max(0, qty - filledQty) : 0;
    }

    /** What the venue says has filled, but has not reported as fills. */
    public long missingQty() {
        return Math.max(0, statedCumQty - filledQty);
    }

    /** The higher of the fills that we hold and the venue's CumQty. */
    public long cumQty() {
        return Math.max(filledQty, statedCumQty);
    }

    /** What may yet be added to the parent's filled quantity. */
    public long reservedQty() {
        return Math.max(leavesQty(), missingQty());
    }

    public boolean isOpen() {
        return outcome == null;
    }

    /** Closed, with every fill in hand. */
    public boolean isSettled() {
        return !isOpen() && missingQty() == 0;
    }

    public boolean isAcknowledged() {
        return acknowledged;
    }

    /** Whether a cancel or a replace has ever been sent for it. */
    public boolean wasAskedToChange() {
        return clOrdIds.size() > 1;
    }

    /** The cancel or replace whose answer is awaited. */
    public @Nullable Change change() {
        return change;
    }

    /** A replace that the venue has neither confirmed nor rejected. The venue may know the child by its ClOrdID. */
    public @Nullable Change unansweredReplace() {
        return change != null && !change.isCancel() ? change : abandonedReplace;
    }

    public @Nullable Outcome outcome() {
        return outcome;
    }

    public List<Fill> fills() {
        return fills;
    }

    /** The fill that the venue reported or corrected under this ExecID. Of several parts, the first that is not busted. */
    public @Nullable Fill fill(String venueExecId) {
        Fill busted = null;
        for (Fill fill : fills) {
            if (fill.venueExecIds().contains(venueExecId)) {
                if (fill.qty() > 0) {
                    return fill;
                }
                busted = fill;
            }
        }
        return busted;
    }

    /** How many unbusted parts an execution has. It has several if the OMS was told some of it as an inferred fill. */
    public long standingParts(String venueExecId) {
        return fills.stream()
                .filter(fill -> fill.qty() > 0 && fill.venueExecIds().contains(venueExecId))
                .count();
    }

    /** Whether a fill was corrected or busted, after which the venue's older reports overstate its CumQty. */
    public boolean isCorrected() {
        return fills.stream().anyMatch(fill -> fill.venueExecIds().size() > 1);
    }

    /** What was booked from a status reply and has not been matched with the venue's own reports. */
    public long inferredQty() {
        long total = 0;
        for (Fill fill : fills) {
            total += fill.isInferred() ? fill.qty() : 0;
        }
        return total;
    }

    public BigDecimal filledValue() {
        BigDecimal total = BigDecimal.ZERO;
        for (Fill fill : fills) {
            total = total.add(fill.value());
        }
        return total;
    }

    /** Its first ClOrdID, and those of every cancel and replace. */
    public List<String> clOrdIds() {
        return clOrdIds;
    }

    void apply(Fact.OfChild fact) {
        if (fact instanceof Fact.ChildAcknowledged ack) {
            acknowledged = true;
            venueOrderId = ack.venueOrderId();
        } else if (fact instanceof Fact.ChildChangeSent request) {
            change = new Change(request.clOrdId(), request.qty());
            clOrdIds = plus(clOrdIds, request.clOrdId());
        } else if (fact instanceof Fact.ChildChangeFailed failed) {
            if (failed.isTimeout()) {
                abandonedReplace = unansweredReplace();
            }
            change = null;
        } else if (fact instanceof Fact.ChildResized resized) {
            qty = resized.qty();
            clOrdId = resized.clOrdId();
            if (change != null && (change.clOrdId().equals(clOrdId) || qty <= change.qty())) {
                // If the venue cut the child unasked, our replace is needless, and may still be answered.
                abandonedReplace = unansweredReplace();
                change = null;
            }
            if (abandonedReplace != null && abandonedReplace.clOrdId().equals(clOrdId)) {
                abandonedReplace = null;
            }
        } else if (fact instanceof Fact.ChildCumQtyStated stated) {
            statedCumQty = stated.cumQty();
        } else if (fact instanceof Fact.ChildClosed closed) {
            outcome = closed.outcome();
            change = null;
        } else if (fact instanceof Fact.ChildReopened) {
            outcome = null;
        } else if (fact instanceof Fact.FillBooked booked) {
            fills = plus(fills, booked.fill());
            filledQty += booked.fill().qty();
        } else if (fact instanceof Fact.FillMatched matched) {
            match(matched);
        } else if (fact instanceof Fact.FillCorrected corrected) {
            correct(corrected);
        }
    }

    /** Moves quantity from the inferred fills to ones that bear the venue's ExecID. */
    private void match(Fact.FillMatched matched) {
        List<Fill> after = new ArrayList<>(fills);
        long unmatchedQty = matched.qty();
        for (int i = 0; i < fills.size() && unmatchedQty > 0; i++) {
            Fill fill = fills.get(i);
            if (fill.isInferred() && fill.qty() > 0) {
                long takenQty = Math.min(unmatchedQty, fill.qty());
                after.set(i, new Fill(fill.execId(), List.of(), fill.qty() - takenQty, fill.price()));
                unmatchedQty -= takenQty;
                after.add(new Fill(fill.execId(), List.of(matched.venueExecId()), takenQty, fill.price()));
            }
        }
        fills = List.copyOf(after);
    }

    private void correct(Fact.FillCorrected corrected) {
        Fill before = Objects.requireNonNull(fill(corrected.venueExecRefId()));
        List<String> venueExecIds = plus(before.venueExecIds(), corrected.venueExecId());
        List<Fill> after = new ArrayList<>(fills);
        after.set(after.indexOf(before), new Fill(before.execId(), venueExecIds, corrected.qty(), corrected.price()));
        after.replaceAll(fill -> fill.execId().equals(before.execId())
                ? new Fill(corrected.execId(), fill.venueExecIds(), fill.qty(), fill.price())
                : fill);
        fills = List.copyOf(after);
        filledQty = sumOfFills();
        statedCumQty = Math.max(0, statedCumQty + corrected.qtyChange());
    }

    /** An immutable list with one more element. */
    static <T> List<T> plus(List<T> list, T last) {
        if (list.isEmpty()) {
            return List.of(last);
        }
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }

    private long sumOfFills() {
        long total = 0;
        for (Fill fill : fills) {
            total += fill.qty();
        }
        return total;
    }
}
