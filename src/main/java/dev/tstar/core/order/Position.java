package dev.tstar.core.order;

import dev.tstar.core.market.Side;
import org.jspecify.annotations.Nullable;

/** What one client holds in one instrument, and could come to hold if everything that it has live were to fill. */
public final class Position {
    private final String client;
    private final String symbol;
    private final @Nullable Position total;
    private long netQty;
    private long workingBuyQty;
    private long workingSellQty;
    private long inFlightBuyQty;
    private long inFlightSellQty;

    /** The net position alone. Working quantities are rebuilt from the live parents. */
    public record State(String client, String symbol, long netQty) {}

    /** Every change is added to {@code total} too, which sums a hub's firms. */
    Position(String client, String symbol, @Nullable Position total) {
        this.total = total;
        this.client = client;
        this.symbol = symbol;
    }

    public State state() {
        return new State(client, symbol, netQty);
    }

    String client() {
        return client;
    }

    /** Bought less sold. */
    public long netQty() {
        return netQty;
    }

    /** What parents on that side have yet to fill. */
    public long workingQty(Side side) {
        return side == Side.BUY ? workingBuyQty : workingSellQty;
    }

    /** The part of {@link #workingQty} that is at a venue, as children. */
    public long inFlightQty(Side side) {
        return side == Side.BUY ? inFlightBuyQty : inFlightSellQty;
    }

    /** How far long, or for {@code SELL} short, it would be if that side filled and the other did not. */
    public long worstQty(Side side) {
        return side.sign() * netQty + workingQty(side);
    }

    void trade(long signedQty) {
        netQty += signedQty;
        if (total != null) {
            total.trade(signedQty);
        }
    }

    void add(Side side, long filledChange, long workingChange, long inFlightChange) {
        netQty += side.sign() * filledChange;
        if (side == Side.BUY) {
            workingBuyQty += workingChange;
            inFlightBuyQty += inFlightChange;
        } else {
            workingSellQty += workingChange;
            inFlightSellQty += inFlightChange;
        }
        if (total != null) {
            total.add(side, filledChange, workingChange, inFlightChange);
        }
    }
}
