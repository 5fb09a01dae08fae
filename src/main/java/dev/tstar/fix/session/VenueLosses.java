package dev.tstar.fix.session;

import com.google.common.primitives.Ints;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import dev.tstar.journal.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import quickfix.field.BeginSeqNo;
import quickfix.field.EndSeqNo;
import quickfix.field.GapFillFlag;
import quickfix.field.ResetSeqNumFlag;

/**
 * Works out from a venue session's sequence numbers what has been lost. The engine needs that to tell an order that
 * never arrived from one that traded unreported.
 */
final class VenueLosses {
    private final String venue;
    private final String session;
    private final JournaledStore store;
    private int nextInboundSeqNum;
    private int testRequestSeqNum;
    private int deliveredSeqNum;
    private boolean reset;
    private boolean resetAtThisLogon;
    private boolean ordersLost = true;

    VenueLosses(String venue, String session, JournaledStore store) {
        this.venue = venue;
        this.session = session;
        this.store = store;
        nextInboundSeqNum = store.getNextTargetMsgSeqNum();
    }

    /**
     * Journal format 1 did not keep an order's number. Each order that is still unacknowledged there gets the highest
     * number that it can have had, so that a gap fill covers it if it was lost in flight.
     */
    void numberOrdersOfFormat1(Ledger ledger) {
        if (store.state().orders().isUsed()) {
            return;
        }
        List<Child> inFlight = ledger.parents().stream()
                .filter(parent -> parent.contract().venue().equals(venue))
                .flatMap(parent -> parent.unsettledChildren().stream())
                .filter(child -> !child.isAcknowledged())
                .sorted(Comparator.comparingLong(child -> child.sent().timeNanos()))
                .toList();
        int firstSeqNum = store.getNextSenderMsgSeqNum() - inFlight.size();
        for (int i = 0; i < inFlight.size() && firstSeqNum > 1; i++) {
            store.record(new Entry.OrderSent(
                    session, firstSeqNum + i, inFlight.get(i).id()));
        }
    }

    /** Call before the order takes its sequence number. */
    void onOrderSent(String clOrdId) {
        store.record(new Entry.OrderSent(session, store.getNextSenderMsgSeqNum(), clOrdId));
    }

    void onOrderLost(String clOrdId) {
        store.record(new Entry.OrderLost(session, clOrdId));
        ordersLost = true;
    }

    /** Call before the session checks the Logon's number. */
    void beforeLogon(InboundMessage logon) {
        resetAtThisLogon = logon.seqNum() == 1
                || logon.seqNum() < nextInboundSeqNum
                || store.getNextTargetMsgSeqNum() != nextInboundSeqNum;
        reset |= resetAtThisLogon;
        deliveredSeqNum = resetAtThisLogon ? 0 : deliveredSeqNum;
    }

    /** A Logon may also reset the numbers in mid-session. */
    void onLogon(InboundMessage logon) {
        if (logon.says(ResetSeqNumFlag.FIELD)) {
            reset = true;
            deliveredSeqNum = 0;
        }
    }

    /** A gap fill stands for messages that do not matter. A SequenceReset of the other kind may skip anything. */
    void onSequenceReset(InboundMessage message) {
        reset |= !message.says(GapFillFlag.FIELD);
    }

    /** The orders in the range get a gap fill, and so will never arrive. */
    void onResendRequest(InboundMessage request) {
        int from = Objects.requireNonNullElse(Ints.tryParse(request.field(BeginSeqNo.FIELD)), 0);
        int to = Objects.requireNonNullElse(Ints.tryParse(request.field(EndSeqNo.FIELD)), 0);
        // A venue that has lost its own numbers asks for messages that it did receive.
        if (!resetAtThisLogon && from > deliveredSeqNum) {
            store.state()
                    .orders()
                    .between(from, to == 0 ? Integer.MAX_VALUE : to)
                    .forEach(this::onOrderLost);
        }
    }

    /** Call before the TestRequest takes its sequence number. */
    void onTestRequestSent() {
        testRequestSeqNum = store.getNextSenderMsgSeqNum();
    }

    /** The venue has had everything up to that request. */
    void onTestRequestAnswered() {
        deliveredSeqNum = testRequestSeqNum;
        resetAtThisLogon = false;
    }

    /** Call after each message while a peer is connected, so that a later change of the number shows. */
    void onLoggedOnIdle() {
        nextInboundSeqNum = store.getNextTargetMsgSeqNum();
    }

    /** What the engine has not been told yet. The first call also gives the orders lost before a restart. */
    List<VenueInput> takeNews() {
        if (!reset && !ordersLost) {
            return List.of();
        }
        List<VenueInput> news = new ArrayList<>();
        if (reset) {
            news.add(new VenueInput.SequenceReset(venue));
        }
        if (ordersLost) {
            news.add(new VenueInput.OrdersLost(venue, store.state().orders().lost()));
        }
        reset = false;
        ordersLost = false;
        return news;
    }
}
