package dev.tstar.fix.certify;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.AlgoParams;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A day order to buy, which belongs to no client.
 *
 * @param account as an OMS would give it
 * @param venueOrderId null until the venue has given one
 */
record TestOrder(
        Instrument instrument,
        @Nullable String account,
        String clOrdId,
        @Nullable String venueOrderId,
        long priceTicks,
        long qty) {

    VenueRequest enter() {
        return request(VenueRequest.Kind.NEW, clOrdId, null);
    }

    /** The request that turns an order into this one. */
    VenueRequest replacing(TestOrder old) {
        return request(VenueRequest.Kind.REPLACE, clOrdId, old.clOrdId);
    }

    VenueRequest cancel(String cancelId) {
        return request(VenueRequest.Kind.CANCEL, cancelId, clOrdId);
    }

    VenueRequest askStatus() {
        return request(VenueRequest.Kind.STATUS, clOrdId, null);
    }

    /** A lot smaller. An order of the least size cannot be, so it is moved a tick further from the market. */
    TestOrder cut(String newClOrdId) {
        return qty > instrument.minQty()
                ? new TestOrder(instrument, account, newClOrdId, venueOrderId, priceTicks, qty - instrument.lotSize())
                : new TestOrder(instrument, account, newClOrdId, venueOrderId, priceTicks - 1, qty);
    }

    TestOrder named(String newClOrdId, @Nullable String newVenueOrderId) {
        return new TestOrder(instrument, account, newClOrdId, newVenueOrderId, priceTicks, qty);
    }

    @Override
    public String toString() {
        return "buy " + qty + " " + instrument.symbol() + " at "
                + instrument.tickSize().price(priceTicks).toPlainString();
    }

    private VenueRequest request(VenueRequest.Kind kind, String id, @Nullable String origClOrdId) {
        long nowNanos = Nanos.of(Instant.now());
        Fact.ParentAccepted parent = new Fact.ParentAccepted(
                nowNanos,
                "",
                "",
                "",
                Contract.of(instrument),
                Side.BUY,
                account,
                false,
                new Terms(qty, null, null, nowNanos, nowNanos, AlgoParams.NONE));
        String statusReqId = kind == VenueRequest.Kind.STATUS ? id : null;
        return new VenueRequest(
                nowNanos, kind, parent, id, origClOrdId, venueOrderId, priceTicks, qty, false, statusReqId);
    }
}
