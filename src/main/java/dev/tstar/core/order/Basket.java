package dev.tstar.core.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parents that are worked in step, as legs. A legged spread is a basket too: the OMS's order is then a parent with no
 * children, whose fills are the whole spreads that its legs add up to.
 */
public final class Basket {
    private final Fact.BasketOpened opened;
    private final @Nullable Parent spread;
    private final List<Parent> legs = new ArrayList<>();
    private final List<Parent> legsView = Collections.unmodifiableList(legs);
    private final List<Fill> spreadFills = new ArrayList<>();
    private Stage stage = Stage.GATHERING;

    /** How the OMS sent it. */
    public enum Kind {
        /** Single orders that share a BasketID. */
        ORDERS,
        /** A NewOrderList. */
        LIST,
        /** A multileg order with Legged=Y. */
        SPREAD
    }

    /** Whether its legs are still coming, have all been accepted, or have been turned away. */
    public enum Stage {
        GATHERING,
        COMPLETE,
        DENIED
    }

    /** Everything that a basket holds, as a value. */
    public record State(Fact.BasketOpened opened, List<String> legIds, Stage stage, List<Fill> spreadFills) {}

    Basket(Fact.BasketOpened opened, @Nullable Parent spread) {
        this.opened = opened;
        this.spread = spread;
    }

    public State state() {
        return new State(opened, legs.stream().map(Parent::id).toList(), stage, List.copyOf(spreadFills));
    }

    public Fact.BasketOpened opened() {
        return opened;
    }

    public String id() {
        return opened.basketId();
    }

    /** The OMS's order, if this is a legged spread. */
    public @Nullable Parent spread() {
        return spread;
    }

    public List<Parent> legs() {
        return legsView;
    }

    /** The legs, and then the spread if there is one. */
    public List<Parent> parents() {
        return Stream.concat(legs.stream(), Stream.ofNullable(spread)).toList();
    }

    /** Whether all its legs have come and been accepted. None trades before that. */
    public boolean isComplete() {
        return stage == Stage.COMPLETE;
    }

    public boolean isGathering() {
        return stage == Stage.GATHERING;
    }

    public boolean isLive() {
        return parents().stream().anyMatch(Parent::isLive);
    }

    /** The whole spreads that the OMS has been told of, oldest first. */
    public List<Fill> spreadFills() {
        return Collections.unmodifiableList(spreadFills);
    }

    /** How far apart the legs are: the largest share of itself that any has filled, less the smallest. */
    public double legging() {
        return filledShares().max().orElse(0) - filledShare();
    }

    /** The share of itself that the slowest leg has filled. */
    public double filledShare() {
        return filledShares().min().orElse(0);
    }

    /** A leg's quantity in one spread; for any other basket, its whole quantity. */
    public long ratio(Parent leg) {
        return leg.accepted().terms().qty()
                / (spread == null ? 1 : spread.accepted().terms().qty());
    }

    /** The spreads of which every leg has filled. */
    public long wholeSpreads() {
        return legs.stream()
                .mapToLong(leg -> leg.filledQty() / ratio(leg))
                .min()
                .orElse(0);
    }

    /** The spreads of which any leg has filled any part. */
    public long startedSpreads() {
        long started = 0;
        for (int i = 0; i < legs.size(); i++) {
            long ratio = ratio(legs.get(i));
            started = Math.max(started, (legs.get(i).filledQty() + ratio - 1) / ratio);
        }
        return started;
    }

    /** Whether it is a legged spread with an amendment pending. */
    boolean isBeingAmended() {
        return spread != null && spread.pendingTerms() != null;
    }

    /** What its spread's pending amendment would add to a leg. */
    long pendingIncreaseQty(Parent leg) {
        Terms pending = spread == null ? null : spread.pendingTerms();
        return pending == null || !leg.isLive()
                ? 0
                : Math.max(0, pending.qty() * ratio(leg) - leg.terms().qty());
    }

    void add(Parent leg) {
        legs.add(leg);
    }

    void setStage(Stage newStage) {
        stage = newStage;
    }

    /** A fill with no quantity takes the one that it replaces away. */
    void book(Fill fill, @Nullable String replacedExecId) {
        spreadFills.removeIf(earlier -> earlier.execId().equals(replacedExecId));
        if (fill.qty() > 0) {
            spreadFills.add(fill);
        }
    }

    private DoubleStream filledShares() {
        return legs.stream()
                .mapToDouble(leg -> (double) leg.filledQty() / leg.terms().qty());
    }
}
