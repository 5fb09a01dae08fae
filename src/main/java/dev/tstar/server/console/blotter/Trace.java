package dev.tstar.server.console.blotter;

import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a parent's charts need and its ledger does not keep: its points, which grow further apart so that its whole life
 * fits a given number of them, and the times of its fills.
 */
final class Trace {
    private final Map<String, Booking> latestByChildId = new HashMap<>(2);
    private PackedPoints points = new PackedPoints(0);
    private long gapNanos;

    private record Booking(
            String execId, long timeNanos, @Nullable Booking earlier) {}

    /** The newest point is always kept, in place of the one before if that came too soon. */
    void add(Point point) {
        int last = points.size() - 1;
        if (last > 0 && points.timeNanos(last) < points.timeNanos(last - 1) + gapNanos) {
            points.replaceLast(point);
        } else {
            points.add(point);
        }
    }

    /** If there are more than that, leaves about half as many, with the first and the last. */
    void fit(int maxPoints) {
        if (points.size() > maxPoints) {
            List<Point> all = points();
            gapNanos = Math.abs(points.timeNanos(points.size() - 1) - points.timeNanos(0)) / (maxPoints / 2) + 1;
            points = new PackedPoints(maxPoints + 1);
            all.forEach(this::add);
        }
    }

    void filled(Fact.FillBooked booked) {
        note(booked.childId(), booked.fill().execId(), booked.timeNanos());
    }

    void forgetChild(String childId) {
        latestByChildId.remove(childId);
    }

    /** Goes on with what happened to the same parent later. */
    void append(Trace later) {
        later.points().forEach(this::add);
        later.latestByChildId.forEach((childId, latest) -> {
            Deque<Booking> oldestFirst = new ArrayDeque<>();
            for (Booking each = latest; each != null; each = each.earlier()) {
                oldestFirst.addFirst(each);
            }
            oldestFirst.forEach(each -> note(childId, each.execId(), each.timeNanos()));
        });
    }

    /**
     * When the fill was booked. A correction changes the ExecID, and then it is when the child last filled; if that is not
     * known either, when it was sent.
     */
    long nanosOf(Child child, Fill fill) {
        Booking latest = latestByChildId.get(child.id());
        for (Booking each = latest; each != null; each = each.earlier()) {
            if (each.execId().equals(fill.execId())) {
                return each.timeNanos();
            }
        }
        return latest == null ? child.sent().timeNanos() : latest.timeNanos();
    }

    List<Point> points() {
        return points.toList();
    }

    private void note(String childId, String execId, long timeNanos) {
        latestByChildId.put(childId, new Booking(execId, timeNanos, latestByChildId.get(childId)));
    }
}
