package dev.tstar.cli.send;

import dev.tstar.core.order.OrderStatus;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Where each order that we asked about stands, and whether all went as asked. */
public final class SentOrders {
    /** What we wait for. */
    enum Goal {
        NONE,
        FILL,
        CANCEL
    }

    private static final class Line {
        final String name;
        ReceivedReport latest;
        Goal goal = Goal.NONE;
        boolean asked;
        boolean sentHere;

        Line(String name, ReceivedReport latest) {
            this.name = name;
            this.latest = latest;
        }

        boolean isAwaited() {
            return goal != Goal.NONE && !latest.isFinished();
        }

        boolean missedGoal() {
            OrderStatus wanted = goal == Goal.FILL ? OrderStatus.FILLED : OrderStatus.CANCELED;
            return goal != Goal.NONE && latest.isFinished() && latest.status() != wanted;
        }
    }

    private final Map<String, Line> linesByOrderId = new LinkedHashMap<>();
    private final Set<String> execIds = new HashSet<>();
    private final List<ReceivedReport> refusals = new ArrayList<>();

    /** The latest report on each order that we asked about. */
    public List<ReceivedReport> orders() {
        return reports(line -> line.asked);
    }

    /** The same for orders that we only heard of: the server keeps reports for whoever logs on next. */
    public List<ReceivedReport> otherOrders() {
        return reports(line -> !line.asked);
    }

    public List<ReceivedReport> refusals() {
        return List.copyOf(refusals);
    }

    /** Nothing was refused, and no order ended otherwise than as asked. */
    public boolean wentAsAsked() {
        return refusals.isEmpty() && reports(Line::missedGoal).isEmpty();
    }

    /** False for a report that we have had before. */
    boolean take(ReceivedReport report) {
        if (report.isRefusal()) {
            refusals.add(report);
            Line leg = linesByOrderId.get(report.orderId());
            if (leg != null && report.endsPendingLeg()) {
                leg.latest = report;
            }
        } else if (report.isOfOrder()) {
            if (!report.isStatusReply() && !execIds.add(report.execId())) {
                return false;
            }
            if (report.isOfLeg()) {
                return true;
            }
            Line line = linesByOrderId.computeIfAbsent(report.orderId(), id -> new Line(report.name(), report));
            line.latest = report;
            line.asked |= report.isStatusReply();
        }
        return true;
    }

    /** The id under which an order first came up; amendments and cancels give it others. */
    String nameOf(ReceivedReport report) {
        Line line = linesByOrderId.get(report.orderId());
        return line == null ? report.name() : line.name;
    }

    /** A ListStatus stands for each of its orders. */
    void expect(ReceivedReport report, Goal goal, boolean sentHere) {
        if (report.isOfList() && !report.isRefusal()) {
            List<String> legs = report.legClOrdIds();
            reports(line -> legs.contains(line.name) && !line.latest.isRefusal())
                    .forEach(leg -> expect(leg, goal, sentHere));
        }
        Line line = linesByOrderId.get(report.orderId());
        if (line != null && !report.isRefusal()) {
            line.goal = goal;
            line.asked = true;
            line.sentHere |= sentHere;
        }
    }

    void clear() {
        linesByOrderId.clear();
        execIds.clear();
        refusals.clear();
    }

    boolean awaitsAny() {
        return linesByOrderId.values().stream().anyMatch(Line::isAwaited);
    }

    List<ReceivedReport> awaited() {
        return reports(Line::isAwaited);
    }

    List<ReceivedReport> liveAndSentHere() {
        return reports(line -> line.sentHere && !line.latest.isFinished());
    }

    private List<ReceivedReport> reports(Predicate<Line> wanted) {
        return linesByOrderId.values().stream()
                .filter(wanted)
                .map(line -> line.latest)
                .toList();
    }
}
