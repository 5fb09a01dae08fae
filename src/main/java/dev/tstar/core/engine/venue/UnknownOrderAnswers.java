package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.order.Child;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Tells "unknown order" from a real reject. FIX gives both the OrdStatus Rejected, but only a real reject proves that the
 * child never traded, and so frees its quantity.
 */
final class UnknownOrderAnswers {
    private static final Pattern UNKNOWN_TEXT = Pattern.compile("(?i)(unknown|no such) (order(?! ?type)|(orig)?clordid)"
            + "|(order|clordid)( ?id)?( is| was)? (unknown|not found|not known|does not exist)");

    /** What venues write in OrderID(37), which is required, when they have no order. */
    private static final Pattern FILLER_ID = Pattern.compile("(?i)0+|-1?|n/?a|null|unknown");

    private UnknownOrderAnswers() {}

    /** @param mayHaveLostReports whether the order's own reject, if it had one, may never reach us */
    static boolean includes(Child child, Report report, boolean mayHaveLostReports) {
        if (report.trade() != null || report.standing() != Standing.REJECTED) {
            return report.trade() == null && report.standing() == Standing.UNKNOWN;
        }
        String orderId = report.venueOrderId();
        if (child.isAcknowledged() && !Objects.equals(orderId, child.venueOrderId())) {
            return true;
        }
        boolean namesNoOrder = orderId == null || FILLER_ID.matcher(orderId).matches();
        boolean answersStatusRequest = report.event() == Event.STATUS
                || report.statusReqId() != null
                || (mayHaveLostReports && report.event() == Event.REJECTED);
        return (namesNoOrder && answersStatusRequest)
                || UNKNOWN_TEXT.matcher(report.text()).find();
    }
}
