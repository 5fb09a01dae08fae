package dev.tstar.research.sim;

import dev.tstar.core.market.Side;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Request;

/** A member's order, as it changes. */
final class Order {
    private final String id;
    private final String member;
    private final Request.New request;
    private String clOrdId;
    private long qty;
    private long priceTicks;
    private long cumQty;
    private long leavesQty;
    private long withheldQty;
    private double tradedTicks;

    Order(String id, String member, Request.New request) {
        this.id = id;
        this.member = member;
        this.request = request;
        clOrdId = request.clOrdId();
        qty = request.qty();
        priceTicks = request.priceTicks();
        leavesQty = qty;
    }

    String id() {
        return id;
    }

    String member() {
        return member;
    }

    String clOrdId() {
        return clOrdId;
    }

    String symbol() {
        return request.symbol();
    }

    Side side() {
        return request.side();
    }

    boolean isImmediate() {
        return request.immediate();
    }

    long priceTicks() {
        return priceTicks;
    }

    /** What can still trade. */
    long leavesQty() {
        return leavesQty - withheldQty;
    }

    /** Keeps some of it out of the market, to force a partial fill. */
    void withhold(long lots) {
        withheldQty = lots;
    }

    boolean hasOnlyWithheldLeft() {
        return withheldQty > 0 && leavesQty == withheldQty;
    }

    /** Whether its limit lets it trade at this price. */
    boolean reaches(long otherTicks) {
        return side().ticksThrough(otherTicks, priceTicks) <= 0;
    }

    boolean keepsPlaceUnder(Request.Replace replace) {
        return replace.priceTicks() == priceTicks && replace.qty() <= qty && withheldQty == 0;
    }

    void fill(long lots, long atTicks) {
        cumQty += lots;
        leavesQty -= lots;
        tradedTicks += (double) lots * atTicks;
    }

    void bust(Execution execution) {
        cumQty -= execution.qty();
        tradedTicks -= (double) execution.qty() * execution.priceTicks();
    }

    void cancel(String newClOrdId) {
        clOrdId = newClOrdId;
        leavesQty = 0;
        withheldQty = 0;
    }

    void replace(Request.Replace replace) {
        long newQty = Math.max(replace.qty(), cumQty);
        clOrdId = replace.clOrdId();
        leavesQty = Math.max(0, leavesQty + newQty - qty);
        withheldQty = 0;
        qty = newQty;
        priceTicks = replace.priceTicks();
    }

    OrderState state() {
        double averageTicks = cumQty == 0 ? 0 : tradedTicks / cumQty;
        return new OrderState(
                id, clOrdId, symbol(), side(), qty, priceTicks, isImmediate(), cumQty, leavesQty, averageTicks);
    }
}
