package dev.tstar.server.console.blotter;

import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a parent's charts need and its ledger does not keep: its points, which grow further apart so that its whole life
 * fits a given number of them, and the times of its fills.
 */
final class Trace {
    private final List<Point> points = new ArrayList<>();

    /** By ExecID, and for each child's latest fill by the child's id, since a correction changes the ExecID. */
    private final Map<String, Long> fillNanos = new HashMap<>();

    private Duration gap = Duration.ZERO;

    /** The newest point is always kept, in place of the one before if that came too soon. */
    void add(Point point) {
        int last = points.size() - 1;
        boolean tooSoon = last > 0
                && points.get(last).time().isBefore(points.get(last - 1).time().plus(gap));
        if (tooSoon) {
            points.set(last, point);
        } else {
            points.add(point);
        }
    }

    /** If there are more than that, leaves about half as many, with the first and the last. */
    void fit(int maxPoints) {
        if (points.size() > maxPoints) {
            List<Point> all = points();
            Duration span =
                    Duration.between(all.get(0).time(), all.get(all.size() - 1).time());
            gap = span.abs().dividedBy(maxPoints / 2).plusNanos(1);
            points.clear();
            all.forEach(this::add);
        }
    }

    void filled(Fact.FillBooked booked) {
        fillNanos.put(booked.fill().execId(), booked.timeNanos());
        fillNanos.put(booked.childId(), booked.timeNanos());
    }

    /** Goes on with what happened to the same parent later. */
    void append(Trace later) {
        later.points.forEach(this::add);
        fillNanos.putAll(later.fillNanos);
    }

    /** When the fill was booked or, if that is not known, when its child was sent. */
    long nanosOf(Child child, Fill fill) {
        return fillNanos.getOrDefault(
                fill.execId(), fillNanos.getOrDefault(child.id(), child.sent().timeNanos()));
    }

    List<Point> points() {
        return List.copyOf(points);
    }
}
