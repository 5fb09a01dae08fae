package dev.tstar.research.tca;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.audit.FillHistory;
import dev.tstar.core.order.audit.FillRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One parent's life, put together from its facts. Not thread-safe. */
public final class ParentHistory {
    static final int MAX_SAMPLES = 1_000;

    // A ledger of its own, so that fills, busts and statuses mean exactly what they mean to the engine.
    private final Ledger ledger = new Ledger();
    private final Parent parent;
    private final FillHistory fills = new FillHistory();
    private List<Sample> samples = new ArrayList<>();
    private @Nullable Costs costs;
    private long sampleGapNanos;
    private long messages;
    private long lastNanos;

    public ParentHistory(Fact.ParentAccepted accepted) {
        ledger.apply(accepted);
        parent = Objects.requireNonNull(ledger.parent(accepted.parentId()));
        lastNanos = accepted.timeNanos();
        if (parent.isLeggedSpread()) {
            // A spread's fills are kept by its basket. Its legs have histories of their own, and never join this one.
            ledger.apply(new Fact.BasketOpened(
                    lastNanos, parent.id(), parent.client(), accepted.clOrdId(), 0, Basket.Kind.SPREAD));
        }
    }

    /** Takes the parent's later facts, in order. Retirement and joining a basket change nothing here. */
    public void apply(Fact.OfParent fact) {
        if (fact instanceof Fact.ParentRetired
                || fact instanceof Fact.ChildRetired
                || fact instanceof Fact.ChildRecalled
                || fact instanceof Fact.LegJoined) {
            return;
        }
        if (fact instanceof Fact.ChildSent sent) {
            messages++;
            sample(sent.timeNanos(), sent.reading());
        } else if (fact instanceof Fact.ChildChangeSent) {
            messages++;
        } else if (fact instanceof Fact.ParentSampled sampled) {
            sample(sampled.timeNanos(), sampled.reading());
        }
        fills.note(fact, ledger);
        ledger.apply(fact);
        costs = null;
        lastNanos = fact.timeNanos();
    }

    /** Its terms, status and children; each child's {@code sent()} says why it was sent. */
    public Parent parent() {
        return parent;
    }

    public Costs costs() {
        if (costs == null) {
            costs = Costs.of(parent, trades(), messages);
        }
        return costs;
    }

    /** Oldest first, with those that were busted. */
    public List<FillRow> fills() {
        return fills.rows(parent);
    }

    /** Oldest first, without those that were busted. */
    public List<Trade> trades() {
        return fills().stream()
                .filter(row -> row.fill().qty() > 0)
                .map(this::trade)
                .toList();
    }

    /** Oldest first, and thinned evenly in time to stay under a thousand. */
    public List<Sample> samples() {
        return List.copyOf(samples);
    }

    /** When it took its arrival price, or failing that, when it was accepted. */
    public long startNanos() {
        Fact.ParentArrived arrived = parent.arrived();
        return arrived == null ? parent.accepted().timeNanos() : arrived.timeNanos();
    }

    /** From the start to the finish, or to the latest fact while it is live. */
    public double seconds() {
        Fact.ParentFinished finished = parent.finished();
        return Nanos.toSeconds((finished == null ? lastNanos : finished.timeNanos()) - startNanos());
    }

    private Trade trade(FillRow row) {
        Fact.FillBooked booked = row.booked();
        boolean passive = booked.liquidity() == Liquidity.UNKNOWN
                ? Objects.requireNonNull(ledger.child(booked.childId())).isPassive()
                : booked.liquidity() == Liquidity.ADDED;
        return new Trade(
                row.timeNanos(), booked.childId(), row.fill().qty(), row.fill().price(), passive);
    }

    private void sample(long timeNanos, ModelSnapshot reading) {
        keep(new Sample(timeNanos, parent.terms().qty(), reading));
        if (samples.size() >= MAX_SAMPLES) {
            List<Sample> all = samples;
            sampleGapNanos = 1 + (timeNanos - all.get(0).timeNanos()) / (MAX_SAMPLES / 2);
            samples = new ArrayList<>();
            all.forEach(this::keep);
        }
    }

    /** The newest sample is always kept, in place of the one before if that came too soon. */
    private void keep(Sample sample) {
        int last = samples.size() - 1;
        if (last > 0 && samples.get(last).timeNanos() - samples.get(last - 1).timeNanos() < sampleGapNanos) {
            samples.set(last, sample);
        } else {
            samples.add(sample);
        }
    }
}
