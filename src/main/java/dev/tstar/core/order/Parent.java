package dev.tstar.core.order;

import com.google.common.base.Preconditions;
import dev.tstar.core.market.Side;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An OMS's order. Its status is not stored: it follows from its fills, its end and any pending request. */
public final class Parent {
    private final Fact.ParentAccepted accepted;
    private final Set<Hold> holds = EnumSet.noneOf(Hold.class);
    private final List<Child> children = new ArrayList<>();
    private final List<Child> unsettled = new ArrayList<>();
    private final List<Child> unsettledView = Collections.unmodifiableList(unsettled);

    /** Immutable and replaced whole, since most parents have one or two. */
    private List<String> clOrdIds;

    private String clOrdId;
    private Terms terms;
    private @Nullable Request request;
    private @Nullable Terms restatement;
    private @Nullable Terms clientTerms;
    private Fact.@Nullable ParentArrived arrived;
    private @Nullable ModelSnapshot reading;
    private Fact.@Nullable ParentEnding ending;
    private Fact.@Nullable ParentFinished finished;
    private @Nullable Basket basket;
    private Retired retired = Retired.NONE;
    private long filledQty;
    private BigDecimal filledValue = BigDecimal.ZERO;

    /** A pending amendment to these terms, or if there are none, a pending cancel. */
    public record Request(String clOrdId, @Nullable Terms terms) {
        public boolean isCancel() {
            return terms == null;
        }
    }

    /** What its retired children add up to. */
    public record Retired(int childCount, long filledQty, BigDecimal filledValue) {
        public static final Retired NONE = new Retired(0, 0, BigDecimal.ZERO);

        private Retired plus(Child child) {
            return new Retired(childCount + 1, filledQty + child.filledQty(), filledValue.add(child.filledValue()));
        }

        private Retired minus(Child child) {
            return new Retired(
                    childCount - 1, filledQty - child.filledQty(), filledValue.subtract(child.filledValue()));
        }
    }

    /** Everything that a parent holds, as a value. */
    public record State(
            Fact.ParentAccepted accepted,
            List<String> clOrdIds,
            String clOrdId,
            Terms terms,
            @Nullable Request request,
            List<Hold> holds,
            Fact.@Nullable ParentArrived arrived,
            @Nullable ModelSnapshot reading,
            Fact.@Nullable ParentEnding ending,
            Fact.@Nullable ParentFinished finished,
            List<Child.State> children,
            Retired retired,
            @Nullable Terms restatement,
            @Nullable Terms clientTerms) {}

    Parent(Fact.ParentAccepted accepted) {
        this.accepted = accepted;
        clOrdId = accepted.clOrdId();
        clOrdIds = List.of(clOrdId);
        terms = accepted.terms();
    }

    Parent(State state) {
        accepted = state.accepted();
        clOrdIds = List.copyOf(state.clOrdIds());
        clOrdId = state.clOrdId();
        terms = state.terms();
        request = state.request();
        restatement = state.restatement();
        clientTerms = state.clientTerms();
        holds.addAll(state.holds());
        arrived = state.arrived();
        reading = state.reading();
        ending = state.ending();
        finished = state.finished();
        retired = state.retired();
        addFilled(retired.filledQty(), retired.filledValue());
        state.children().forEach(child -> adopt(new Child(child)));
    }

    public State state() {
        return new State(
                accepted,
                clOrdIds,
                clOrdId,
                terms,
                request,
                List.copyOf(holds),
                arrived,
                reading,
                ending,
                finished,
                children.stream().map(Child::state).toList(),
                retired,
                restatement,
                clientTerms);
    }

    public Fact.ParentAccepted accepted() {
        return accepted;
    }

    public String id() {
        return accepted.parentId();
    }

    public String client() {
        return accepted.client();
    }

    public Contract contract() {
        return accepted.contract();
    }

    public String symbol() {
        return contract().symbol();
    }

    public Side side() {
        return accepted.side();
    }

    /** The ClOrdID last confirmed to the OMS. */
    public String clOrdId() {
        return clOrdId;
    }

    /** The confirmed terms. Each amendment brings a new object, so comparing identity detects one. */
    public Terms terms() {
        return terms;
    }

    public @Nullable Request request() {
        return request;
    }

    /** The terms of an operator's amendment that has yet to take effect. There is none while the OMS has a request. */
    public @Nullable Terms restatement() {
        return restatement;
    }

    /** The terms of a pending amendment, whether the OMS's or an operator's. */
    public @Nullable Terms pendingTerms() {
        return request == null ? restatement : request.terms();
    }

    /** Whether an amendment or a cancel is pending. It sends no child meanwhile. */
    public boolean isChanging() {
        return request != null || restatement != null;
    }

    /** The terms that the OMS last set, whatever an operator has made of them since. */
    public Terms clientTerms() {
        return clientTerms == null ? terms : clientTerms;
    }

    /** The basket that it is a leg of, or for a legged spread, the basket of its legs. */
    public @Nullable Basket basket() {
        return basket;
    }

    /** All the parents of its basket, or itself alone. */
    public List<Parent> withItsBasket() {
        return basket == null ? List.of(this) : basket.parents();
    }

    /** A legged spread has no children and no position of its own: its legs do. */
    public boolean isLeggedSpread() {
        return accepted.terms().params().isLegged();
    }

    /** The legged spread that it is a leg of. */
    public @Nullable Parent spread() {
        return basket == null || equals(basket.spread()) ? null : basket.spread();
    }

    /** Whether it is a leg of a basket that is not complete. */
    public boolean isPendingNew() {
        return basket != null && !basket.isComplete();
    }

    public boolean isHeld() {
        return !holds.isEmpty();
    }

    public boolean isHeld(Hold hold) {
        return holds.contains(hold);
    }

    public @Nullable Arrival arrival() {
        return arrived == null ? null : arrived.arrival();
    }

    public Fact.@Nullable ParentArrived arrived() {
        return arrived;
    }

    /** The last model snapshot that was journaled under the present terms. */
    public @Nullable ModelSnapshot reading() {
        return reading;
    }

    public Fact.@Nullable ParentEnding ending() {
        return ending;
    }

    public Fact.@Nullable ParentFinished finished() {
        return finished;
    }

    public boolean isLive() {
        return finished == null;
    }

    /** False once it is finished, is ending, or has a cancel pending. */
    public boolean mayTradeAgain() {
        return isLive() && ending == null && (request == null || !request.isCancel());
    }

    /** Those that are not retired, in the order of sending. */
    public List<Child> children() {
        return Collections.unmodifiableList(children);
    }

    /** How many children it has sent, retired or not. */
    public int childCount() {
        return children.size() + retired.childCount();
    }

    /** The children that are open, or closed with fills still to come. */
    public List<Child> unsettledChildren() {
        return unsettledView;
    }

    public long filledQty() {
        return filledQty;
    }

    public long leavesQty() {
        return isLive() ? Math.max(0, terms.qty() - filledQty) : 0;
    }

    /** The quantity that its children can still fill, or have filled without a report. */
    public long reservedQty() {
        long total = 0;
        for (int i = 0; i < unsettled.size(); i++) {
            total += unsettled.get(i).reservedQty();
        }
        return total;
    }

    /** The quantity that is neither filled nor reserved, and so is free for new children. */
    public long freeQty() {
        return Math.max(0, leavesQty() - reservedQty());
    }

    /** Quantity times price, summed over its fills. */
    public BigDecimal filledValue() {
        return filledValue;
    }

    /** 0 until something fills. */
    public BigDecimal avgPrice() {
        return filledQty == 0
                ? BigDecimal.ZERO
                : filledValue
                        .divide(BigDecimal.valueOf(filledQty), MathContext.DECIMAL64)
                        .stripTrailingZeros();
    }

    /** The fills' average cost against the arrival price, in ticks. Positive is worse. */
    public @Nullable Double slippageTicks() {
        Arrival arrival = arrival();
        return arrival == null || filledQty == 0
                ? null
                : side().sign() * (contract().tickSize().fractionalTicks(avgPrice()) - arrival.priceTicks());
    }

    /** Its OrdStatus(39), by FIX's order of precedence. */
    public OrderStatus status() {
        if (request != null) {
            return request.isCancel() ? OrderStatus.PENDING_CANCEL : OrderStatus.PENDING_REPLACE;
        }
        if (filledQty >= terms.qty() && (!hasUnsettledChildren() || !isLive())) {
            return OrderStatus.FILLED;
        }
        if (finished == null) {
            OrderStatus unfilled = isPendingNew() ? OrderStatus.PENDING_NEW : OrderStatus.NEW;
            return filledQty > 0 ? OrderStatus.PARTIALLY_FILLED : unfilled;
        }
        return switch (finished.outcome()) {
            case FILLED, DONE_FOR_DAY -> OrderStatus.DONE_FOR_DAY;
            case CANCELED -> OrderStatus.CANCELED;
            case EXPIRED -> OrderStatus.EXPIRED;
            case REJECTED -> OrderStatus.REJECTED;
        };
    }

    /** A legged spread's children are its legs'. */
    private boolean hasUnsettledChildren() {
        return (basket != null && isLeggedSpread())
                ? basket.legs().stream().anyMatch(Parent::hasUnsettledChildren)
                : !unsettled.isEmpty();
    }

    /** Every ClOrdID that the OMS has used for it, oldest first. */
    public List<String> clOrdIds() {
        return clOrdIds;
    }

    void apply(Fact.OfParent fact) {
        if (fact instanceof Fact.ParentArrived arrival) {
            arrived = arrival;
        } else if (fact instanceof Fact.ParentSampled sampled) {
            reading = sampled.reading();
        } else if (fact instanceof Fact.AmendRequested amendment) {
            await(new Request(amendment.clOrdId(), amendment.terms()));
        } else if (fact instanceof Fact.CancelRequested cancel) {
            await(new Request(cancel.clOrdId(), null));
        } else if (fact instanceof Fact.RestatementRequested amendment) {
            restatement = amendment.terms();
        } else if (fact instanceof Fact.RequestDropped) {
            request = null;
            restatement = null;
        } else if (fact instanceof Fact.ParentAmended amended) {
            clientTerms = restatement == null ? null : clientTerms();
            restatement = null;
            clOrdId = amended.clOrdId();
            terms = amended.terms();
            request = null;
            reading = null;
        } else if (fact instanceof Fact.ParentHeld held) {
            holds.add(held.hold());
        } else if (fact instanceof Fact.ParentReleased released) {
            holds.remove(released.hold());
        } else if (fact instanceof Fact.ParentHurried hurried) {
            terms = terms.endingAt(hurried.timeNanos());
            restatement = null;
        } else if (fact instanceof Fact.ParentEnding end) {
            ending = end;
        } else if (fact instanceof Fact.ParentFinished end) {
            finished = end;
            restatement = null;
            clOrdId = request == null ? clOrdId : request.clOrdId();
            request = null;
        }
    }

    void setBasket(Basket newBasket) {
        basket = newBasket;
    }

    void setTimes(long startNanos, long endNanos) {
        terms = terms.withTimes(startNanos, endNanos);
    }

    void addFilled(long qty, BigDecimal value) {
        filledQty += qty;
        filledValue = filledValue.add(value);
    }

    Child send(Fact.ChildSent sent) {
        Child child = new Child(sent);
        adopt(child);
        reading = sent.reading();
        return child;
    }

    void apply(Fact.OfChild fact, Child child) {
        boolean wasSettled = child.isSettled();
        filledQty -= child.filledQty();
        filledValue = filledValue.subtract(child.filledValue());
        child.apply(fact);
        filledQty += child.filledQty();
        filledValue = filledValue.add(child.filledValue());
        if (child.isSettled()) {
            unsettled.remove(child);
        } else if (wasSettled) {
            // The list is rebuilt in the order of sending, so that it is the same as after a restart.
            unsettled.clear();
            children.stream().filter(each -> !each.isSettled()).forEach(unsettled::add);
        }
    }

    boolean hasRetiredChildren() {
        return retired.childCount() > 0;
    }

    void retire(Child child) {
        Preconditions.checkArgument(child.isSettled(), "child %s is not settled", child.id());
        children.remove(child);
        retired = retired.plus(child);
    }

    Child recall(Child.State state) {
        Child child = new Child(state);
        int place = 0;
        while (place < children.size()
                && children.get(place).sent().timeNanos() <= child.sent().timeNanos()) {
            place++;
        }
        children.add(place, child);
        retired = retired.minus(child);
        return child;
    }

    private void await(Request asked) {
        request = asked;
        restatement = null;
        clOrdIds = Child.plus(clOrdIds, asked.clOrdId());
    }

    private void adopt(Child child) {
        children.add(child);
        filledQty += child.filledQty();
        filledValue = filledValue.add(child.filledValue());
        if (!child.isSettled()) {
            unsettled.add(child);
        }
    }
}
