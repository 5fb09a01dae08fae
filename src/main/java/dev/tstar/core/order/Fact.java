package dev.tstar.core.order;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened. Facts are the journal's content and the only way that a {@link Ledger} changes, so their
 * names and components are a stored format.
 */
public sealed interface Fact {
    long timeNanos();

    /** A fact about one parent or its children. */
    sealed interface OfParent extends Fact {
        String parentId();
    }

    /** A fact about one child. */
    sealed interface OfChild extends OfParent {
        String childId();
    }

    /** An engine took over the ledger. Its ids begin with the epoch, which is above every earlier one. */
    record Started(long timeNanos, long idEpoch) implements Fact {}

    /** A new order, an amendment or a cancel was not taken. {@code request} describes it for the audit trail. */
    record RequestDenied(long timeNanos, String client, String clOrdId, String request, Denial denial)
            implements Fact {}

    /** Nothing in the scope trades until it is lifted. */
    record KillSwitchThrown(long timeNanos, Scope scope, String by, String reason) implements Fact {}

    /** Trading may resume in the scope. */
    record KillSwitchLifted(long timeNanos, Scope scope, String by) implements Fact {}

    /** An operator put a position right, for trades done elsewhere or a contract that has expired. */
    record PositionSet(
            long timeNanos,
            String client,
            String symbol,
            long netQty,
            String by,
            @Nullable String account) implements Fact {
        /** The client's whole position, and no account's. */
        public PositionSet(long timeNanos, String client, String symbol, long netQty, String by) {
            this(timeNanos, client, symbol, netQty, by, null);
        }
    }

    /** The feed halted an instrument, or let it trade again. A halt is recorded so that it outlasts a restart. */
    record TradingStatusChanged(long timeNanos, String symbol, boolean trading) implements Fact {}

    /** An operator must look. Ids rise from 1, and are 0 in journal format 1. */
    record AlertRaised(
            long timeNanos, Alert alert, @Nullable String parentId, String text, long id) implements Fact {}

    /** An operator has seen to these alerts. */
    record AlertsAcknowledged(long timeNanos, String by, List<Long> alertIds) implements Fact {}

    /** An operator gave a command. Its effects are facts of their own. */
    record OperatorActed(
            long timeNanos,
            String by,
            String action,
            @Nullable String parentId) implements Fact {}

    /**
     * A new order was taken.
     *
     * @param client as {@link ClientNames} has it
     * @param multileg whether it came as NewOrderMultileg
     * @param name what the OMS called the contract besides its symbol, for the reports to repeat
     * @param onBehalfOf null in journal format 1, which took the orders of a hub's firms as the hub's own
     */
    record ParentAccepted(
            long timeNanos,
            String parentId,
            String client,
            String clOrdId,
            Contract contract,
            Side side,
            @Nullable String account,
            boolean multileg,
            Terms terms,
            ContractName name,
            @Nullable OnBehalfOf onBehalfOf)
            implements OfParent {
        /** An order as journal format 1 has it. */
        public ParentAccepted(
                long timeNanos,
                String parentId,
                String client,
                String clOrdId,
                Contract contract,
                Side side,
                @Nullable String account,
                boolean multileg,
                Terms terms) {
            this(
                    timeNanos,
                    parentId,
                    client,
                    clOrdId,
                    contract,
                    side,
                    account,
                    multileg,
                    terms,
                    ContractName.NONE,
                    null);
        }
    }

    /**
     * A basket's first leg came, or a legged spread, whose {@code basketId} is its own parent's id.
     *
     * @param name the client's BasketID or ListID, or the spread's ClOrdID
     */
    record BasketOpened(long timeNanos, String basketId, String client, String name, int size, Basket.Kind kind)
            implements Fact {}

    /** The parent is one of the basket's legs. */
    record LegJoined(long timeNanos, String parentId, String basketId) implements OfParent {}

    /** Every leg has come. They all take these times. */
    record BasketCompleted(long timeNanos, String basketId, long startNanos, long endNanos) implements Fact {}

    /** A basket was not taken, and no further leg of that name will be. */
    record BasketDenied(long timeNanos, String client, String name, Denial denial) implements Fact {}

    /** A legged spread's legs add up to this fill. It may replace an earlier one; with no quantity it busts that. */
    record SpreadFillBooked(
            long timeNanos,
            String parentId,
            Fill fill,
            @Nullable String replacedExecId) implements OfParent {}

    /** A trade date began for an OMS whose ClOrdIDs are unique only within one, so it may use its spent ids again. */
    record ClOrdIdsRenewed(long timeNanos, String client) implements Fact {}

    /** The parent's arrival prices were taken, from its first trusted book. */
    record ParentArrived(long timeNanos, String parentId, Arrival arrival) implements OfParent {}

    /** The model's state between children, for charts and for the target after a restart. */
    record ParentSampled(long timeNanos, String parentId, ModelSnapshot reading) implements OfParent {}

    /** The OMS asked to amend. The terms take effect once no child is too large or priced beyond them. */
    record AmendRequested(long timeNanos, String parentId, String clOrdId, Terms terms) implements OfParent {}

    /** The pending amendment took effect, with its quantity raised to what had filled if need be. */
    record ParentAmended(long timeNanos, String parentId, String clOrdId, Terms terms) implements OfParent {}

    /** An operator amended it. The terms take effect once the children fit them, unless the OMS asks for something first. */
    record RestatementRequested(long timeNanos, String parentId, String by, Terms terms) implements OfParent {}

    /** An operator's amendment was not taken. */
    record RestatementDenied(long timeNanos, String parentId, String by, Denial denial) implements OfParent {}

    /** The OMS asked to cancel. */
    record CancelRequested(long timeNanos, String parentId, String clOrdId) implements OfParent {}

    /** The pending amendment or cancel was denied, because a cancel or the parent's end came first. */
    record RequestDropped(long timeNanos, String parentId, Denial denial) implements OfParent {}

    /** The parent stopped trading, for this reason. */
    record ParentHeld(long timeNanos, String parentId, Hold hold) implements OfParent {}

    /** That hold was lifted. The parent trades again if it has no other. */
    record ParentReleased(long timeNanos, String parentId, Hold hold) implements OfParent {}

    /** An operator brought the end time forward to now, crossing for the rest. */
    record ParentHurried(long timeNanos, String parentId) implements OfParent {}

    /** The parent sends no more children, and finishes with this outcome once none can trade. */
    record ParentEnding(long timeNanos, String parentId, Outcome outcome, String text) implements OfParent {}

    /** The parent is finished. Only late fills and corrections can follow. */
    record ParentFinished(long timeNanos, String parentId, Outcome outcome, String text, Marks marks)
            implements OfParent {}

    /** The position that this parent alone gave its account was dropped: there are too many, and no limit needs it. */
    record AccountForgotten(long timeNanos, String parentId) implements OfParent {}

    /** A finished parent left memory. Its ClOrdIDs stay used. */
    record ParentRetired(long timeNanos, String parentId) implements OfParent {}

    /** A settled child left the heap. Its fills stay in its parent's totals. */
    record ChildRetired(long timeNanos, String parentId, String childId) implements OfParent {}

    /** A retired child came back as it was, because its venue spoke of it. */
    record ChildRecalled(long timeNanos, String parentId, Child.State child) implements OfParent {}

    /** A child was sent to its venue. {@code childId} is its first ClOrdID. */
    record ChildSent(
            long timeNanos,
            String parentId,
            String childId,
            Purpose purpose,
            long priceTicks,
            long qty,
            ModelSnapshot reading)
            implements OfChild {}

    /** The venue has the child, under this OrderID. It is recorded again if the OrderID changes. */
    record ChildAcknowledged(
            long timeNanos,
            String parentId,
            String childId,
            @Nullable String venueOrderId) implements OfChild {}

    /** We sent a replace that cuts the child to {@code qty}, or with a {@code qty} of 0, a cancel. */
    record ChildChangeSent(long timeNanos, String parentId, String childId, String clOrdId, long qty)
            implements OfChild {}

    /** The venue rejected the cancel or replace in flight, or did not answer it in time. */
    record ChildChangeFailed(long timeNanos, String parentId, String childId, String text) implements OfChild {
        /** The text of a time-out. It is part of the stored format. */
        public static final String NO_ANSWER = "no answer";

        boolean isTimeout() {
            return text.equals(NO_ANSWER);
        }
    }

    /** The venue changed the quantity, asked or not, and now knows the child as {@code clOrdId}. */
    record ChildResized(long timeNanos, String parentId, String childId, String clOrdId, long qty) implements OfChild {}

    /** The venue stated a CumQty that differs from the fills that we hold. */
    record ChildCumQtyStated(long timeNanos, String parentId, String childId, long cumQty) implements OfChild {}

    /** The child can trade no more. */
    record ChildClosed(long timeNanos, String parentId, String childId, Outcome outcome, String text)
            implements OfChild {}

    /** A closed child is on the venue's book after all: a fill was busted, or the child was written off wrongly. */
    record ChildReopened(long timeNanos, String parentId, String childId) implements OfChild {}

    /**
     * A child traded. The OMS is told of it as one fill.
     *
     * @param tradeDate by the instrument's calendar; null in journal format 1, or if the instrument has been removed
     */
    record FillBooked(
            long timeNanos,
            String parentId,
            String childId,
            Fill fill,
            Liquidity liquidity,
            @Nullable LocalDate tradeDate)
            implements OfChild {
        /** A fill as journal format 1 has it. */
        public FillBooked(long timeNanos, String parentId, String childId, Fill fill, Liquidity liquidity) {
            this(timeNanos, parentId, childId, fill, liquidity, null);
        }
    }

    /** The venue reported {@code qty} that we had already booked as an inferred fill. No quantity changes. */
    record FillMatched(long timeNanos, String parentId, String childId, String venueExecId, long qty)
            implements OfChild {}

    /**
     * The execution that the venue calls {@code venueExecRefId} now has this quantity and price; 0 is a bust.
     *
     * @param qtyChange the difference that this makes to the quantity filled
     * @param valueChange the difference that it makes to the sum of quantity times price
     */
    record FillCorrected(
            long timeNanos,
            String parentId,
            String childId,
            String execId,
            String venueExecId,
            String venueExecRefId,
            long qty,
            BigDecimal price,
            long qtyChange,
            BigDecimal valueChange)
            implements OfChild {}
}
