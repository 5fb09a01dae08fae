package dev.tstar.server.console.blotter;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** One parent's points, which grow further apart so that its whole life fits a given number of them. */
final class Trace {
    private final List<Point> points = new ArrayList<>();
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

    List<Point> points() {
        return List.copyOf(points);
    }
}
