package dev.tstar.research.sim;

import dev.tstar.core.market.BookChange;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.MarketEvent;
import dev.tstar.core.market.Nanos;
import dev.tstar.research.sim.protocol.Execution;
import dev.tstar.research.sim.protocol.OrderState;
import dev.tstar.research.sim.protocol.Refusal;
import dev.tstar.research.sim.protocol.Report;
import dev.tstar.research.sim.protocol.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes members' requests to the listed markets, answers them, and publishes the books with members' orders and trades
 * in them. Time must not run backwards from one call to the next.
 */
public final class Exchange {
    public static final long DEFAULT_REFILL_HALF_LIFE_NANOS = 10 * Nanos.SECOND;

    private final Listener listener;
    private final Map<String, Listing> listings = new LinkedHashMap<>();
    private final List<Listing> replayed = new ArrayList<>();
    private final Map<OrderKey, Order> orders = new HashMap<>();
    private final Set<OrderKey> usedIds = new HashSet<>();
    private long nowNanos;
    private long orderCount;
    private long fillCount;

    public Exchange(Listener listener) {
        this.listener = listener;
    }

    /**
     * Lists an instrument whose market is a recording, to be fed to {@link #replay}, a snapshot first.
     *
     * @param byOrder whether the recording is order by order; the book is published in the same form
     */
    public void listReplayed(Instrument instrument, boolean byOrder, FillModel model) {
        replayed.add(list(instrument, new ReplayedMarket(this::book, byOrder, model)));
    }

    MatchedMarket listMatched(Instrument instrument) {
        MatchedMarket market = new MatchedMarket(this::book);
        list(instrument, market);
        return market;
    }

    /** Plays the next event of a recording, at its own time. */
    public void replay(MarketEvent event) {
        advance(event.timeNanos());
        Listing listing = listing(event.symbol());
        ((ReplayedMarket) listing.market()).replay(nowNanos, event.changes());
        publish(listing);
    }

    public void submit(long timeNanos, String member, Request request) {
        advance(timeNanos);
        if (request instanceof Request.New order) {
            enter(member, order, 1);
        } else if (request instanceof Request.Change change) {
            change(member, change);
        } else if (request instanceof Request.Status status) {
            listener.report(member, new Report.Status(status, state(member, status.clOrdId())));
        }
    }

    /** Refills what members have taken from recorded books. The other calls do this too. */
    public void advance(long timeNanos) {
        for (long wake = nextWakeNanos(); wake <= timeNanos && wake != Nanos.NEVER; wake = nextWakeNanos()) {
            nowNanos = Math.max(nowNanos, wake);
            for (Listing listing : replayed) {
                if (listing.market().nextWakeNanos() == wake) {
                    listing.market().wake(nowNanos);
                    publish(listing);
                }
            }
        }
        nowNanos = Math.max(nowNanos, timeNanos);
    }

    public long nextWakeNanos() {
        long wake = Nanos.NEVER;
        for (int i = 0; i < replayed.size(); i++) {
            wake = Math.min(wake, replayed.get(i).market().nextWakeNanos());
        }
        return wake;
    }

    /** During a halt nothing trades, and only cancels are accepted. */
    void setHalted(String symbol, boolean halted) {
        Listing listing = listing(symbol);
        listing.market().setHalted(halted);
        listing.market().wake(nowNanos);
        publish(listing);
    }

    void bust(Execution execution) {
        Order order = Objects.requireNonNull(orders.get(new OrderKey(execution.member(), execution.clOrdId())));
        order.bust(execution);
        listener.report(order.member(), new Report.Busted(order.state(), execution));
    }

    @Nullable
    OrderState state(String member, String clOrdId) {
        Order order = orders.get(new OrderKey(member, clOrdId));
        return order == null ? null : order.state();
    }

    /** Publishes what the crowd has done in a matched market. */
    void publish(String symbol) {
        publish(listing(symbol));
    }

    /** Only {@code tradableShare} of the order can trade, one lot at least; once it has, the rest is cancelled. */
    void enter(String member, Request.New request, double tradableShare) {
        OrderKey key = new OrderKey(member, request.clOrdId());
        Listing listing = listings.get(request.symbol());
        Refusal refusal = usedIds.add(key) ? refusal(listing, request.qty()) : Refusal.DUPLICATE_ID;
        if (refusal != null) {
            listener.report(member, new Report.Rejected(request, refusal, state(member, request.clOrdId())));
            return;
        }
        Order order = new Order("sim-" + ++orderCount, member, request);
        Instrument instrument = listing(order.symbol()).instrument();
        long tradableQty = instrument.wholeLots((long) (tradableShare * request.qty()));
        order.withhold(request.qty() - Math.max(instrument.lotSize(), tradableQty));
        orders.put(key, order);
        listener.report(member, new Report.Accepted(order.state()));
        listing(order.symbol()).market().enter(nowNanos, order);
        if (order.isImmediate() && order.leavesQty() > 0) {
            cancelUnasked(order);
        }
        publish(order.symbol());
    }

    private void cancelUnasked(Order order) {
        order.cancel(order.clOrdId());
        listener.report(order.member(), new Report.Canceled(order.state(), null));
    }

    private void change(String member, Request.Change request) {
        OrderKey key = new OrderKey(member, request.clOrdId());
        Order order = orders.get(new OrderKey(member, request.origClOrdId()));
        Refusal refusal = usedIds.add(key) ? refusal(order, request) : Refusal.DUPLICATE_ID;
        if (refusal != null) {
            listener.report(member, new Report.ChangeRejected(request, refusal, state(member, request.origClOrdId())));
            return;
        }
        orders.put(key, Objects.requireNonNull(order));
        SimMarket market = listing(order.symbol()).market();
        String origClOrdId = order.clOrdId();
        if (request instanceof Request.Replace replace) {
            replace(market, order, replace);
        } else {
            market.withdraw(order);
            order.cancel(request.clOrdId());
            listener.report(member, new Report.Canceled(order.state(), origClOrdId));
        }
        publish(order.symbol());
    }

    private void replace(SimMarket market, Order order, Request.Replace request) {
        String origClOrdId = order.clOrdId();
        boolean keepsPlace = order.keepsPlaceUnder(request);
        if (!keepsPlace) {
            market.withdraw(order);
        }
        order.replace(request);
        listener.report(order.member(), new Report.Replaced(order.state(), origClOrdId));
        if (keepsPlace) {
            market.shrink(order);
        } else {
            market.enter(nowNanos, order);
        }
    }

    private @Nullable Refusal refusal(@Nullable Order order, Request.Change request) {
        if (order == null) {
            return Refusal.UNKNOWN_ORDER;
        } else if (order.leavesQty() == 0) {
            return Refusal.TOO_LATE;
        }
        return request instanceof Request.Replace replace ? refusal(listing(order.symbol()), replace.qty()) : null;
    }

    private static @Nullable Refusal refusal(@Nullable Listing listing, long qty) {
        if (listing == null) {
            return Refusal.UNKNOWN_SYMBOL;
        } else if (qty <= 0 || qty > Request.MAX_QTY || listing.instrument().wholeLots(qty) != qty) {
            return Refusal.BAD_QUANTITY;
        }
        return listing.market().isHalted() ? Refusal.HALTED : null;
    }

    private void book(Order order, long lots, long priceTicks, boolean passive) {
        order.fill(lots, priceTicks);
        Execution execution = new Execution(
                ++fillCount,
                nowNanos,
                order.member(),
                order.clOrdId(),
                order.symbol(),
                order.side(),
                lots,
                priceTicks,
                passive);
        listener.report(order.member(), new Report.Filled(order.state(), execution));
        if (order.hasOnlyWithheldLeft()) {
            cancelUnasked(order);
        }
    }

    private void publish(Listing listing) {
        List<BookChange> changes = listing.market().drain();
        if (!changes.isEmpty()) {
            listener.publish(new MarketEvent(nowNanos, listing.instrument().symbol(), changes));
        }
    }

    private Listing list(Instrument instrument, SimMarket market) {
        Listing listing = new Listing(instrument, market);
        listings.put(instrument.symbol(), listing);
        return listing;
    }

    private Listing listing(String symbol) {
        return Objects.requireNonNull(listings.get(symbol), symbol);
    }

    /** Hears of each step's reports and then of its book changes. It must not call the exchange back. */
    public interface Listener {
        void report(String member, Report report);

        void publish(MarketEvent event);
    }

    private record Listing(Instrument instrument, SimMarket market) {}

    private record OrderKey(String member, String clOrdId) {}
}
