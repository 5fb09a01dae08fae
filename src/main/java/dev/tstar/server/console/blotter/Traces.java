package dev.tstar.server.console.blotter;

import com.google.common.primitives.Ints;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.ModelSnapshot;
import dev.tstar.core.order.Parent;
import java.util.HashMap;
import java.util.Map;

/** Every parent's {@link Trace}, within one budget of points. */
final class Traces {
    /** About 40 MB. */
    static final int POINT_BUDGET = 700_000;

    private static final int MIN_POINTS = 8;
    private static final int MAX_POINTS = 1_000;

    private final Map<String, Trace> byParentId = new HashMap<>();
    private int maxPoints = MAX_POINTS;

    /** Call it once the fact has been applied to the parent. */
    void note(Fact fact, Parent parent) {
        ModelSnapshot reading = parent.reading();
        boolean moved = fact instanceof Fact.ParentSampled
                || fact instanceof Fact.ChildSent
                || fact instanceof Fact.FillBooked
                || fact instanceof Fact.FillCorrected
                || fact instanceof Fact.ParentFinished;
        if (fact instanceof Fact.FillBooked booked) {
            of(parent.id()).filled(booked);
        } else if (fact instanceof Fact.ChildRetired retired) {
            of(parent.id()).forgetChild(retired.childId());
        }
        if (moved && reading != null) {
            Trace trace = of(parent.id());
            trace.add(Point.of(fact.timeNanos(), parent, reading));
            trace.fit(maxPoints);
        }
    }

    Trace of(String parentId) {
        return byParentId.computeIfAbsent(parentId, id -> new Trace());
    }

    void remove(String parentId) {
        byParentId.remove(parentId);
    }

    /** Puts a parent's earlier trace before the one that it has here. */
    void prepend(String parentId, Trace earlier) {
        earlier.append(of(parentId));
        earlier.fit(maxPoints);
        byParentId.put(parentId, earlier);
    }

    /** Shares move in powers of two, so that thinning every trace is rare. */
    void shareAmong(int parents) {
        int before = maxPoints;
        maxPoints = Ints.constrainToRange(Integer.highestOneBit(POINT_BUDGET / (1 + parents)), MIN_POINTS, MAX_POINTS);
        if (maxPoints < before) {
            byParentId.values().forEach(trace -> trace.fit(maxPoints));
        }
    }
}
