package dev.tstar.core.algo;

import dev.tstar.core.algo.placement.SharedSide;
import dev.tstar.core.algo.signal.MarketVolatility;
import dev.tstar.core.algo.signal.Quote;
import dev.tstar.core.algo.signal.TouchSignals;
import dev.tstar.core.algo.signal.TradeFlow;
import dev.tstar.core.algo.signal.VolumeLevel;
import dev.tstar.core.market.Book;
import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.PriceLimits;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Parent;
import java.util.List;

/** One instrument as its traders see it. Whatever they have in common is worked out here, once for each event. */
public final class Market {
    private Instrument instrument;
    private final Tuning tuning;
    private final Book book = new Book();
    private final TradeFlow trades = new TradeFlow();
    private final TouchSignals signals = new TouchSignals();
    private final Quote quote = new Quote();
    private final MarketVolatility volatility;
    private final VolumeLevel volumeLevel;
    private final SharedSide bids;
    private final SharedSide asks;
    private PriceLimits priceLimits = PriceLimits.NONE;

    Market(Instrument instrument, MarketVolatility volatility, Tuning tuning) {
        this.instrument = instrument;
        this.tuning = tuning;
        this.volatility = volatility;
        volumeLevel = new VolumeLevel(instrument.volumeProfile());
        bids = new SharedSide(Side.BUY, book.side(Side.BUY), tuning.passive());
        asks = new SharedSide(Side.SELL, book.side(Side.SELL), tuning.passive());
    }

    /** The caller applies the feed's changes to it. */
    public Book book() {
        return book;
    }

    public PriceLimits priceLimits() {
        return priceLimits;
    }

    public void setPriceLimits(PriceLimits limits) {
        priceLimits = limits;
    }

    /** How far through the far touch a collar and the day's price limit let a child go. */
    long reachTicks(Side side, long collarTicks) {
        long touchTicks = book.side(side.opposite()).priceTicks(0);
        long toLimitTicks = side.ticksThrough(priceLimits.boundTicks(side), touchTicks);
        return Math.max(0, Math.min(collarTicks, toLimitTicks));
    }

    /** Call after each event that leaves the book trusted, with the changes already applied. */
    public void observe(long nowNanos, List<BookChange> changes) {
        double midTicks = book.midTicks();
        trades.observe(nowNanos, changes, midTicks);
        volumeLevel.observe(nowNanos, trades.volume());
        volatility.observe(nowNanos, midTicks);
        bids.observe(nowNanos, changes);
        asks.observe(nowNanos, changes);
        if (!book.isTwoSided()) {
            signals.interrupt();
        } else if (tuning.placement() == Tuning.Placement.ADAPTIVE) {
            signals.observe(nowNanos, quote(), changes);
        }
    }

    /** The book cannot be trusted, and the jump to the next one that can is no price move. */
    public void interrupt() {
        volatility.interrupt();
        volumeLevel.interrupt();
        signals.interrupt();
    }

    public Trader open(Parent parent) {
        return new Trader(parent, this);
    }

    public void close(Trader trader) {
        trader.interrupt();
    }

    public Instrument instrument() {
        return instrument;
    }

    /** Its {@link dev.tstar.core.market.ContractTerms} must be the same. */
    void setInstrument(Instrument revised) {
        instrument = revised;
    }

    public Tuning tuning() {
        return tuning;
    }

    /** The touch of other traders, as it is now. The result is valid until the next call. */
    public Quote quote() {
        return quote.set(bids.othersTicks(), bids.othersQty(), asks.othersTicks(), asks.othersQty());
    }

    public TouchSignals signals() {
        return signals;
    }

    public TradeFlow trades() {
        return trades;
    }

    /** Contracts for each unit of the instrument's volume profile, of late. It needs a trusted book. */
    public double volumeLevel(long nowNanos) {
        volumeLevel.observe(nowNanos, trades.volume());
        return volumeLevel.level();
    }

    MarketVolatility volatility() {
        return volatility;
    }

    public SharedSide side(Side side) {
        return side == Side.BUY ? bids : asks;
    }
}
