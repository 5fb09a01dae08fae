package dev.tstar.core.risk;

import dev.tstar.core.market.Nanos;

/**
 * Guards the reference that the collar is measured from, since a touch that is itself absurd would carry the collar
 * with it. A jump in either touch is believed only once it has lasted, and a very wide spread never is.
 */
public final class PriceBand {
    private static final long SETTLE_NANOS = 5 * Nanos.SECOND;
    private static final double JUMP_SHARE_OF_PRICE = 0.005;
    private static final double MIN_JUMP_TICKS = 50;
    private static final double MAX_SPREAD_IN_JUMPS = 4;

    private final Touch believed = new Touch();
    private final Touch doubted = new Touch();
    private boolean seeded;
    private long believeAtNanos = Nanos.NEVER;

    /** Whether a price lies within a jump of another. */
    public static boolean near(double priceTicks, double referenceTicks) {
        return Math.abs(priceTicks - referenceTicks) <= jumpTicks(referenceTicks);
    }

    /** Whether a fill's price is no further from a reference than the widest spread that is believed. */
    public static boolean isPlausibleFill(double priceTicks, double referenceTicks) {
        return Math.abs(priceTicks - referenceTicks) <= MAX_SPREAD_IN_JUMPS * jumpTicks(referenceTicks);
    }

    /** Whether a two-sided touch is plausible. */
    public boolean believes(long nowNanos, double bidTicks, double askTicks) {
        if (seeded && believed.is(bidTicks, askTicks)) {
            believeAtNanos = Nanos.NEVER;
            return true;
        }
        if (askTicks - bidTicks > MAX_SPREAD_IN_JUMPS * Math.min(jumpTicks(bidTicks), jumpTicks(askTicks))) {
            believeAtNanos = Nanos.NEVER;
            return false;
        }
        if (seeded && !believed.isNear(bidTicks, askTicks)) {
            if (believeAtNanos == Nanos.NEVER || !doubted.isNear(bidTicks, askTicks)) {
                believeAtNanos = nowNanos + SETTLE_NANOS;
            }
            doubted.set(bidTicks, askTicks);
            if (nowNanos < believeAtNanos) {
                return false;
            }
        }
        believed.set(bidTicks, askTicks);
        seeded = true;
        believeAtNanos = Nanos.NEVER;
        return true;
    }

    /** Of the last touch that was believed; 0 if none has been. */
    public double midTicks() {
        return (believed.bidTicks + believed.askTicks) / 2;
    }

    /** When the jump now in doubt will have lasted. */
    public long believeAtNanos() {
        return believeAtNanos;
    }

    private static double jumpTicks(double priceTicks) {
        return Math.max(MIN_JUMP_TICKS, JUMP_SHARE_OF_PRICE * Math.abs(priceTicks));
    }

    private static final class Touch {
        private double bidTicks;
        private double askTicks;

        void set(double newBidTicks, double newAskTicks) {
            bidTicks = newBidTicks;
            askTicks = newAskTicks;
        }

        boolean is(double otherBidTicks, double otherAskTicks) {
            return otherBidTicks == bidTicks && otherAskTicks == askTicks;
        }

        boolean isNear(double otherBidTicks, double otherAskTicks) {
            return near(otherBidTicks, bidTicks) && near(otherAskTicks, askTicks);
        }
    }
}
