package dev.tstar.server.console.blotter;

import com.google.common.collect.EvictingQueue;
import com.google.common.primitives.Ints;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The read model. It has a ledger of its own, so a slow reader holds up only other readers and the thread that feeds
 * it. Beside the live parents it holds a fixed budget of finished ones, chart points and events.
 */
public final class Blotter {
    /** This many finished parents are kept whole, and as many older ones as a row. */
    static final int MAX_FINISHED = 5_000;

    /** Shared among the parents: about 60 MB at most. */
    static final int POINT_BUDGET = 700_000;

    private static final int MIN_POINTS = 8;
    private static final int MAX_POINTS = 1_000;

    private final Map<String, OrderRow> freshRows = new HashMap<>();
    private final Map<String, Trace> traces = new HashMap<>();
    private final Queue<OrderRow> retiredRows = EvictingQueue.create(MAX_FINISHED);
    private final RecentEvents events = new RecentEvents();
    private Ledger ledger = Ledger.withoutSpentIds(Ledger.State.EMPTY);
    private int maxPoints = MAX_POINTS;

    /**
     * How many parents there are, and how many alerts there have been since the server started. The parked and the
     * halted are among the held, and are counted apart because they outlive the alerts that told of them.
     */
    public record Counts(long live, long held, long parked, long halted, long finished, long alerts) {}

    /** Starts again from a recovered ledger. */
    public synchronized void seed(Ledger.State state) {
        ledger = Ledger.withoutSpentIds(state);
        freshRows.clear();
        traces.keySet().removeIf(id -> ledger.parent(id) == null);
        retiredRows.removeIf(row -> ledger.parent(row.id()) != null);
        retireSurplus();
        shareOutPoints();
    }

    public synchronized void apply(Fact fact) {
        Parent parent = parentOf(fact);
        events.note(fact, parent);
        if (fact instanceof Fact.ParentAccepted) {
            ledger.apply(fact);
            shareOutPoints();
        } else if (fact instanceof Fact.KillSwitchThrown || fact instanceof Fact.KillSwitchLifted) {
            ledger.apply(fact);
            freshRows.clear();
        } else if (fact instanceof Fact.OfParent change && parent != null) {
            change(parent, change);
        } else if (fact instanceof Fact.OfChild late) {
            // A bust, say, of an order that is down to its row. No row is better than a wrong one.
            retiredRows.removeIf(row -> row.id().equals(late.parentId()));
        }
    }

    public synchronized List<OrderRow> rows() {
        return Stream.concat(retiredRows.stream(), ledger.parents().stream().map(this::row))
                .toList();
    }

    public synchronized Optional<OrderDetail> detail(String parentId) {
        Parent parent = ledger.parent(parentId);
        if (parent == null) {
            return retiredRows.stream()
                    .filter(row -> row.id().equals(parentId))
                    .findFirst()
                    .map(row -> OrderDetail.ofRetired(row, events.about(parentId)));
        }
        Trace trace = traces.get(parentId);
        List<Point> series = trace == null ? List.of() : trace.points();
        return Optional.of(OrderDetail.of(row(parent), parent, series, events.about(parentId)));
    }

    public synchronized Counts counts() {
        List<Parent> held = ledger.parents().stream()
                .filter(parent -> parent.isLive() && (parent.isHeld() || isKilled(parent)))
                .toList();
        int finished = ledger.finishedParents().size() + retiredRows.size();
        return new Counts(
                ledger.liveParentCount(),
                held.size(),
                held.stream().filter(parent -> parent.isHeld(Hold.PARKED)).count(),
                held.stream().filter(parent -> parent.isHeld(Hold.HALTED)).count(),
                finished,
                events.alertCount());
    }

    public synchronized List<Fact.KillSwitchThrown> killSwitches() {
        return ledger.killSwitches();
    }

    public synchronized List<Event> alerts() {
        return events.alerts();
    }

    public synchronized List<Event> activity() {
        return events.activity();
    }

    private void change(Parent parent, Fact.OfParent fact) {
        if (fact instanceof Fact.ParentRetired) {
            retire(parent);
            return;
        }
        ledger.apply(fact);
        freshRows.remove(parent.id());
        trace(fact, parent);
        retireSurplus();
    }

    private void retireSurplus() {
        while (ledger.finishedParents().size() > MAX_FINISHED) {
            retire(ledger.finishedParents().iterator().next());
        }
    }

    private void retire(Parent parent) {
        retiredRows.add(row(parent));
        freshRows.remove(parent.id());
        traces.remove(parent.id());
        ledger.apply(new Fact.ParentRetired(0, parent.id()));
    }

    private OrderRow row(Parent parent) {
        return freshRows.computeIfAbsent(parent.id(), id -> OrderRow.of(parent, isKilled(parent)));
    }

    private boolean isKilled(Parent parent) {
        return ledger.killSwitch(parent.client(), parent.symbol()) != null;
    }

    private @Nullable Parent parentOf(Fact fact) {
        String parentId = null;
        if (fact instanceof Fact.OfParent ofParent) {
            parentId = ofParent.parentId();
        } else if (fact instanceof Fact.AlertRaised alert) {
            parentId = alert.parentId();
        } else if (fact instanceof Fact.OperatorActed acted) {
            parentId = acted.parentId();
        }
        return parentId == null ? null : ledger.parent(parentId);
    }

    private void trace(Fact fact, Parent parent) {
        ModelSnapshot reading = parent.reading();
        boolean moved = fact instanceof Fact.ParentSampled
                || fact instanceof Fact.ChildSent
                || fact instanceof Fact.FillBooked
                || fact instanceof Fact.FillCorrected
                || fact instanceof Fact.ParentFinished;
        if (moved && reading != null) {
            Trace trace = traces.computeIfAbsent(parent.id(), id -> new Trace());
            trace.add(Point.of(fact.timeNanos(), parent, reading));
            trace.fit(maxPoints);
        }
    }

    /** Shares move in powers of two, so that thinning every trace is rare. */
    private void shareOutPoints() {
        int share = Integer.highestOneBit(POINT_BUDGET / (1 + ledger.parents().size()));
        int before = maxPoints;
        maxPoints = Ints.constrainToRange(share, MIN_POINTS, MAX_POINTS);
        if (maxPoints < before) {
            traces.values().forEach(trace -> trace.fit(maxPoints));
        }
    }
}
