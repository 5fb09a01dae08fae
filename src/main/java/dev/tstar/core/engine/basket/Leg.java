package dev.tstar.core.engine.basket;

import dev.tstar.core.algo.JointConditions.LegMarket;
import dev.tstar.core.algo.Sweep;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Parent;
import org.jspecify.annotations.Nullable;

/** What its basket allows one leg, and asks of it. {@link WorkingBasket} sets the figures before each decision. */
public final class Leg {
    final Parent parent;
    final Listing listing;
    final LegMarket market;
    final Sweep sweep;
    final double tick;

    /** Its quantity in one spread; 1 if its basket is no legged spread. */
    final long ratio;

    private final WorkingBasket basket;

    /** The most that it may have filled and working. A resting child beyond this is cancelled. */
    long capQty;

    /** New children stop here, which may be short of the cap. */
    long sendUpToQty;

    /** What it should have filled to be level with a leg that cannot trade; 0 if all can. */
    long levelQty;

    /** What it must cross for at once, to complete the spreads that are started. */
    long hedgeQty;

    /** What it owes to the started spreads and cannot send, being below its minimum. It goes with the next spread. */
    long carriedQty;

    /** The most aggressive price that a spread's net limit leaves it, while it starts new spreads. */
    long boundTicks;

    boolean hedgesOnly;
    boolean stopped;

    /** The leg that keeps it from trading more, if one does. */
    @Nullable
    Leg waitsFor;

    Leg(WorkingBasket basket, Parent parent, Listing listing, long ratio) {
        this.basket = basket;
        this.parent = parent;
        this.listing = listing;
        this.ratio = ratio;
        market = new LegMarket(parent, listing.market());
        sweep = new Sweep(listing.market().book(), parent.side());
        tick = parent.contract().tickSize().value().doubleValue();
        unbind();
    }

    /** Has the basket look at all its legs again. */
    public void wakeBasket() {
        basket.wake();
    }

    /** Brings its figures up to date, for a decision that cannot wait for the basket's. */
    public void refresh() {
        basket.setBounds();
    }

    /** The legs take their arrival prices at one instant, so that a move which they share cancels. */
    public boolean mayArrive() {
        return basket.isMeasured();
    }

    /** What new children may be sent for; 0 if that is less than the venue's minimum. */
    public long roomQty() {
        long qty = Math.min(capQty, sendUpToQty) - parent.filledQty() - parent.reservedQty();
        return qty < minQty() ? 0 : qty;
    }

    /** Resizes a child that would leave less than the venue's minimum to complete a spread, if {@code maxQty} allows. */
    public long childQty(long qty, long maxQty) {
        long restQty = Math.floorMod(-(parent.filledQty() + parent.reservedQty() + qty), ratio);
        long resizedQty = listing.instrument().childQty(qty, qty + restQty, maxQty);
        return resizedQty == 0 ? qty : resizedQty;
    }

    public long levelQty() {
        return levelQty;
    }

    public long hedgeQty() {
        return hedgeQty;
    }

    /** Whether it follows its spread's lead leg and has no schedule of its own. */
    public boolean hedgesOnly() {
        return hedgesOnly;
    }

    public long boundTicks() {
        return boundTicks;
    }

    /** Whether another leg cannot trade, and this one has nothing to catch up. */
    public boolean isStopped() {
        return stopped;
    }

    /** Whether a child may go on resting, within the cap and the net limit. */
    public boolean allowsResting(Child child) {
        return parent.filledQty() + parent.reservedQty() <= capQty
                && parent.side().ticksThrough(child.priceTicks(), boundTicks) <= 0;
    }

    /** Whether it has no room now, but may have once another leg has traded. */
    public boolean isWaiting() {
        return waitsFor != null && waitsFor.parent.isLive() && roomQty() == 0;
    }

    /** The leg that it is waiting for, if any. A spread's hedge that has nothing to hedge yet waits for none. */
    public @Nullable String awaitedId() {
        boolean free = !stopped && (hedgesOnly || roomQty() > 0 || parent.reservedQty() > 0);
        return waitsFor == null || free ? null : waitsFor.parent.id();
    }

    /** Which leg it is waiting for and why; null if it is waiting for none. */
    public @Nullable String describeWait() {
        if (waitsFor == null || awaitedId() == null) {
            return null;
        }
        String why = basket.whyNotTrading(waitsFor);
        return "it waits for the leg in " + waitsFor.parent.symbol() + (why == null ? " to catch up" : ", as " + why);
    }

    /** How much of itself it has filled. Carried lots count, or the legging bound could bar the spread that they need. */
    double share() {
        return (double) (parent.filledQty() + carriedQty) / parent.terms().qty();
    }

    long minQty() {
        return listing.instrument().minQty();
    }

    /** What it has yet to fill for that many spreads. */
    long owedQty(long spreads) {
        return Math.max(0, Math.min(parent.terms().qty(), spreads * ratio) - parent.filledQty());
    }

    /** How far it may be ahead: MaxLegging of itself, but never less than the smallest child that it can send. */
    double leewayQty(double maxLegging) {
        Instrument instrument = listing.instrument();
        return Math.max(maxLegging * parent.terms().qty(), (double) (2 * instrument.minQty() - instrument.lotSize()));
    }

    void unbind() {
        boundTicks = parent.side().unboundedTicks();
    }
}
