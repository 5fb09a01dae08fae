package dev.tstar.core.engine;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.order.Liquidity;
import java.math.BigDecimal;
import java.util.List;

/** The venue's end of one child, played by the test. */
final class ScriptedChild {
    final VenueRequest order;

    private final Desk desk;
    private VenueRequest change;
    private String statusReqId;
    private String askedClOrdId;
    private String clOrdId;
    private Standing standing = Standing.WORKING;
    private long qty;
    private long cumQty;
    private long valueTicks;
    private int execCount;

    ScriptedChild(Desk desk, VenueRequest order) {
        this.desk = desk;
        this.order = order;
        clOrdId = order.clOrdId();
        qty = order.qty();
    }

    void heard(VenueRequest request) {
        if (request.kind() == VenueRequest.Kind.STATUS) {
            statusReqId = request.statusReqId();
            askedClOrdId = request.clOrdId();
        } else {
            change = request;
        }
    }

    /** Whether the last cancel or replace named the order as the venue knows it. */
    boolean wasNamedRightly() {
        return clOrdId.equals(change.origClOrdId());
    }

    ScriptedChild ack() {
        desk.tell(report(Event.ACCEPTED, Standing.WORKING, clOrdId, null, ""));
        return this;
    }

    Report fill(long fillQty) {
        return send(fillUnreported(fillQty, order.priceTicks()));
    }

    void fillWhatIsLeft() {
        if (standing == Standing.WORKING) {
            fill(qty - cumQty);
        }
    }

    /** The fill happens now; its report is the test's to deliver, or to lose. */
    Report fillUnreported(long fillQty, long priceTicks) {
        cumQty += fillQty;
        valueTicks += fillQty * priceTicks;
        standing = cumQty >= qty ? Standing.FILLED : standing;
        return report(Event.TRADE, standing, clOrdId, trade(null, fillQty, priceTicks), "");
    }

    Report correct(Report fill, long newQty, long priceTicks) {
        cumQty += newQty - fill.trade().qty();
        return send(report(
                newQty == 0 ? Event.BUSTED : Event.CORRECTED,
                standing,
                clOrdId,
                trade(fill.trade().execId(), newQty, priceTicks),
                ""));
    }

    void backOnTheBook() {
        standing = Standing.WORKING;
    }

    void end(Standing how) {
        standing = how;
        send(report(Event.ENDED, how, change.clOrdId(), null, ""));
    }

    void canceled() {
        end(Standing.CANCELED);
    }

    void reject(String text) {
        send(report(Event.REJECTED, Standing.REJECTED, order.clOrdId(), null, text));
    }

    void rejectMessage(String text) {
        desk.tell(new VenueInput.MessageRejected(order.venue(), change.clOrdId(), text));
    }

    void refuseChange() {
        desk.tell(new VenueInput.ChangeRejected(order.venue(), change.clOrdId(), false, "too late"));
    }

    Report replaceUnreported() {
        clOrdId = change.clOrdId();
        qty = change.qty();
        return report(Event.REPLACED, standing, clOrdId, null, "");
    }

    void replaced() {
        send(replaceUnreported());
    }

    Report restate(long newQty) {
        qty = newQty;
        return send(report(Event.RESTATED, standing, clOrdId, null, ""));
    }

    Report status() {
        return send(report(Event.STATUS, standing, clOrdId, null, ""));
    }

    /** As a venue that knows an order by its latest ClOrdID alone. */
    void statusByClOrdId() {
        if (askedClOrdId.equals(clOrdId)) {
            status();
        } else {
            statusUnknown();
        }
    }

    /** The session learns that the order never arrived. */
    void gapFilled() {
        desk.tell(new VenueInput.OrdersLost(order.venue(), List.of(order.clOrdId())));
    }

    void statusUnknown() {
        send(new Report(
                order.venue(),
                clOrdId,
                null,
                null,
                Event.STATUS,
                Standing.UNKNOWN,
                null,
                null,
                0L,
                null,
                statusReqId,
                ""));
    }

    /** An ExecutionReport on the order, in the venue's own words. */
    void says(String fields) {
        desk.hear("35=8|11=" + clOrdId + "|" + fields);
    }

    /** Any message, under the ClOrdID of the last order, cancel or replace. */
    void answers(String fields) {
        desk.hear(fields + "|11=" + change.clOrdId());
    }

    Report report(Event event, Standing said, String id, VenueInput.Trade trade, String text) {
        BigDecimal avgPrice = BigDecimal.valueOf(cumQty == 0 ? 0 : (double) valueTicks / cumQty);
        return new Report(
                order.venue(),
                id,
                null,
                "V1",
                event,
                said,
                trade,
                qty,
                cumQty,
                avgPrice,
                event == Event.STATUS ? statusReqId : null,
                text);
    }

    private VenueInput.Trade trade(String refId, long tradeQty, long priceTicks) {
        return new VenueInput.Trade("X" + ++execCount, refId, tradeQty, Desk.TICK.price(priceTicks), Liquidity.ADDED);
    }

    private Report send(Report report) {
        desk.tell(report);
        return report;
    }
}
