package dev.tstar.cli.send;

import dev.tstar.fix.codec.oms.ReportTranslator;
import dev.tstar.fix.spec.FixVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import quickfix.Message;
import quickfix.field.ClOrdID;
import quickfix.field.ExecType;
import quickfix.field.LastRptRequested;
import quickfix.field.MassStatusReqID;
import quickfix.field.OrdStatusReqID;

/**
 * Makes a FIX 4.2 session's reports look like FIX 4.4's. A 4.2 status report does not name the request that it answers,
 * nor mark the end of a list. Requests go one at a time, so it answers the latest, and a list is followed by a
 * request for an order that does not exist, whose answer ends it.
 */
final class Fix42Replies {
    private static final ReportTranslator TO_FIX_44 = new ReportTranslator(FixVersion.FIX_44, true);

    private final List<Message> listed = new ArrayList<>();
    private String requestId = "";
    private boolean listing;

    /** The messages to send for a request. */
    synchronized List<Message> prepare(Message request) {
        Optional<String> massId = request.getOptionalString(MassStatusReqID.FIELD);
        massId.or(() -> request.getOptionalString(OrdStatusReqID.FIELD)).ifPresent(id -> requestId = id);
        listing = massId.isPresent();
        listed.clear();
        List<Message> messages = listing ? List.of(request, Requests.status(endOfList())) : List.of(request);
        messages.forEach(message -> message.removeField(OrdStatusReqID.FIELD));
        return messages;
    }

    /** The reports that are complete once this one has come. */
    synchronized List<Message> receive(Message report) {
        TO_FIX_44.translate(report);
        if (!report.getOptionalString(ExecType.FIELD).equals(Optional.of(String.valueOf(ExecType.ORDER_STATUS)))) {
            return List.of(report);
        } else if (!listing) {
            report.setString(OrdStatusReqID.FIELD, requestId);
            return List.of(report);
        } else if (!report.getOptionalString(ClOrdID.FIELD).equals(Optional.of(endOfList()))) {
            report.setString(MassStatusReqID.FIELD, requestId);
            listed.add(report);
            return List.of();
        }
        if (!listed.isEmpty()) {
            listed.get(listed.size() - 1).setBoolean(LastRptRequested.FIELD, true);
        }
        return List.copyOf(listed);
    }

    private String endOfList() {
        return requestId + "-end";
    }
}
