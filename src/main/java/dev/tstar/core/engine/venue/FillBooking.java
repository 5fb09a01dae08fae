package dev.tstar.core.engine.venue;

import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.engine.feed.Listing;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import dev.tstar.core.risk.PriceBand;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Books each execution once, with its corrections, and passes it on to the OMS. */
public final class FillBooking {
    private static final int INFERRED_PRICE_SCALE = 9;

    /** An average price is rounded, so one worked back from it lands only near a tick. */
    private static final double ON_TICK_TOLERANCE = 0.01;

    private final EngineContext context;
    private final ClientReports reports;
    private final Function<String, @Nullable Listing> listings;
    private final TradeDates tradeDates = new TradeDates();

    public FillBooking(EngineContext context, ClientReports reports, Function<String, @Nullable Listing> listings) {
        this.listings = listings;
        this.context = context;
        this.reports = reports;
    }

    /** Whether booking a trade would take the child past the highest CumQty that the venue has stated. */
    static boolean exceedsCumQty(Child child, VenueInput.Trade trade, @Nullable Long cumQty) {
        long reportedQty = child.filledQty() - child.inferredQty();
        return cumQty != null && reportedQty + trade.qty() > Math.max(cumQty, child.cumQty());
    }

    /**
     * Books a trade with a new ExecID. Any part of it that was already inferred is matched, and not booked again.
     *
     * @param applyStatus applies the rest of the venue's report. It runs before the OMS is told, whose OrdStatus depends on it
     */
    void trade(Child child, VenueInput.Trade trade, @Nullable Long cumQty, Runnable applyStatus) {
        long unbookedQty = Math.max(child.missingQty(), cumQty == null ? 0 : cumQty - child.filledQty());
        long inferredQty = Math.min(child.inferredQty(), Math.max(0, trade.qty() - unbookedQty));
        if (inferredQty > 0) {
            context.record(
                    new Fact.FillMatched(context.now(), child.parentId(), child.id(), trade.execId(), inferredQty));
        }
        if (inferredQty == trade.qty()) {
            if (wasMispriced(child, trade)) {
                change(child, trade, trade.execId(), trade.qty(), applyStatus);
            } else {
                applyStatus.run();
            }
            return;
        }
        Fill fill = new Fill(context.nextId(), List.of(trade.execId()), trade.qty() - inferredQty, trade.price());
        book(child, fill, trade.liquidity(), applyStatus, "");
    }

    /** Whether the trade is the whole of one inferred fill, at another price. One of several may differ from their average. */
    private static boolean wasMispriced(Child child, VenueInput.Trade trade) {
        Fill matched = Objects.requireNonNull(child.fill(trade.execId()));
        return matched.qty() == trade.qty()
                && matched.price().compareTo(trade.price()) != 0
                && reportedAs(child, matched.execId()).stream()
                                .mapToLong(Fill::qty)
                                .sum()
                        == trade.qty();
    }

    private static List<Fill> reportedAs(Child child, String execId) {
        return child.fills().stream()
                .filter(fill -> fill.execId().equals(execId))
                .toList();
    }

    /** Books the quantity that the venue's CumQty has and its reports lack, as after a sequence reset. Raises an alert. */
    void infer(Child child, @Nullable BigDecimal venueAvgPrice) {
        Fill fill = new Fill(context.nextId(), List.of(), child.missingQty(), inferredPrice(child, venueAvgPrice));
        context.alert(
                Alert.FILL_INFERRED,
                context.ledger().parentOf(child),
                "booked %d at %s for child %s from the venue's CumQty; its own report never came"
                        .formatted(fill.qty(), fill.price().toPlainString(), child.id()));
        book(child, fill, Liquidity.UNKNOWN, () -> {}, "Inferred from the venue's order status");
    }

    /** Books a correction, or with no quantity a bust. False if it refers to an execution that we do not hold. */
    boolean correct(Child child, VenueInput.Trade trade, long newQty, @Nullable Long cumQty, Runnable applyStatus) {
        if (isRepeat(child, trade, newQty)) {
            return true;
        }
        String refId = Objects.requireNonNullElseGet(trade.execRefId(), () -> impliedRefId(child, trade, newQty));
        if (child.fill(refId) == null && child.inferredQty() > 0 && cumQty != null) {
            // It corrects a fill that we only inferred. The fall in CumQty tells how large that fill was.
            long oldQty = Math.min(child.inferredQty(), child.cumQty() - cumQty + newQty);
            if (oldQty > 0) {
                context.record(new Fact.FillMatched(context.now(), child.parentId(), child.id(), refId, oldQty));
            }
        }
        Fill before = child.fill(refId);
        if (before == null || before.qty() == 0) {
            // A bust is final. A correction that arrives after it is the older of the two.
            return before != null && newQty == 0;
        }
        while (child.standingParts(refId) > 1) {
            change(child, trade, refId, 0, () -> {});
        }
        change(child, trade, refId, newQty, applyStatus);
        return true;
    }

    private void change(Child child, VenueInput.Trade trade, String refId, long newQty, Runnable applyStatus) {
        Fill before = Objects.requireNonNull(child.fill(refId));
        BigDecimal price = newQty == 0 ? before.price() : trade.price();
        BigDecimal valueChange = price.multiply(BigDecimal.valueOf(newQty)).subtract(before.value());
        String execId = context.nextId();
        context.record(new Fact.FillCorrected(
                context.now(),
                child.parentId(),
                child.id(),
                execId,
                trade.execId(),
                refId,
                newQty,
                price,
                newQty - before.qty(),
                valueChange));
        applyStatus.run();
        reportCorrection(child, execId, before);
        if (newQty > before.qty()) {
            checkQty(child);
        }
        if (newQty > 0) {
            // An exchange may adjust a price to beyond the limit. That raises an alert, but halts nothing.
            checkPrice(child, price);
        }
    }

    /** Whether this correction is already booked. Some venues reuse the fill's ExecID, so the content is compared too. */
    private static boolean isRepeat(Child child, VenueInput.Trade trade, long newQty) {
        Fill known = child.fill(trade.execId());
        return known != null
                && (known.venueExecIds().indexOf(trade.execId()) > 0
                        || known.qty() == 0
                        || (known.qty() == newQty && known.price().compareTo(trade.price()) == 0));
    }

    /** The fill meant when ExecRefID is missing: the one with that ExecID, one just like the bust, or the only one. */
    private static String impliedRefId(Child child, VenueInput.Trade trade, long newQty) {
        if (child.fill(trade.execId()) != null) {
            return trade.execId();
        }
        boolean described = newQty == 0 && trade.qty() > 0;
        return child.fills().stream()
                .filter(fill -> !fill.isInferred())
                .filter(fill -> described
                        ? fill.qty() == trade.qty() && fill.price().compareTo(trade.price()) == 0
                        : fill.qty() == child.cumQty())
                .map(fill -> fill.venueExecIds().get(0))
                .findFirst()
                .orElse(trade.execId());
    }

    private void book(Child child, Fill fill, Liquidity liquidity, Runnable applyStatus, String text) {
        context.record(
                new Fact.FillBooked(context.now(), child.parentId(), child.id(), fill, liquidity, tradeDate(child)));
        applyStatus.run();
        if (child.isOpen() && child.leavesQty() == 0) {
            context.record(new Fact.ChildClosed(context.now(), child.parentId(), child.id(), Outcome.FILLED, ""));
        }
        ClientMessage.Trade trade = new ClientMessage.Trade(fill.qty(), fill.price(), liquidity, null);
        reports.trade(context.ledger().parentOf(child), fill.execId(), ExecType.TRADE, trade, text);
        checkQty(child);
        if (!checkPrice(child, fill.price())) {
            context.hold(context.ledger().parentOf(child), Hold.HALTED);
        }
    }

    private @Nullable LocalDate tradeDate(Child child) {
        Listing listing = listings.apply(context.ledger().parentOf(child).symbol());
        return listing == null
                ? null
                : tradeDates.of(listing.instrument().calendar(), child.sent().timeNanos(), context.now());
    }

    private void reportCorrection(Child child, String execId, Fill before) {
        List<Fill> told = reportedAs(child, execId);
        long qty = told.stream().mapToLong(Fill::qty).sum();
        BigDecimal price = qty == 0
                ? before.price()
                : told.stream()
                        .map(Fill::value)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .divide(BigDecimal.valueOf(qty), MathContext.DECIMAL64);
        reports.trade(
                context.ledger().parentOf(child),
                execId,
                qty == 0 ? ExecType.TRADE_CANCEL : ExecType.TRADE_CORRECT,
                new ClientMessage.Trade(qty == 0 ? before.qty() : qty, price, Liquidity.UNKNOWN, before.execId()),
                "");
    }

    /** Halts the parent, with an alert, if it or the child has filled more than its quantity. The fill stays booked. */
    private void checkQty(Child child) {
        Parent parent = context.ledger().parentOf(child);
        if (child.filledQty() > child.sent().qty()) {
            overfilled(parent, "child " + child.id(), child.sent().qty(), child.filledQty());
        } else if (parent.filledQty() > parent.terms().qty()) {
            overfilled(parent, "the parent", parent.terms().qty(), parent.filledQty());
        }
    }

    private void overfilled(Parent parent, String order, long qty, long filledQty) {
        context.alert(Alert.OVERFILL, parent, "%s for %d was filled %d".formatted(order, qty, filledQty));
        context.hold(parent, Hold.HALTED);
    }

    /** False, with an alert, if the price is beyond the child's limit. */
    private boolean checkPrice(Child child, BigDecimal price) {
        Parent parent = context.ledger().parentOf(child);
        BigDecimal limitPrice = parent.contract().tickSize().price(child.priceTicks());
        if (parent.side().sign() * price.compareTo(limitPrice) <= 0) {
            return true;
        }
        context.alert(
                Alert.FILL_OUTSIDE_LIMIT,
                parent,
                "child %s with limit %s was filled at %s"
                        .formatted(child.id(), limitPrice.toPlainString(), price.toPlainString()));
        return false;
    }

    /** The price that the venue's AvgPx implies. If that is not credible, the child's limit, which is the worst case. */
    private BigDecimal inferredPrice(Child child, @Nullable BigDecimal venueAvgPrice) {
        Parent parent = context.ledger().parentOf(child);
        TickSize tickSize = parent.contract().tickSize();
        BigDecimal limitPrice = tickSize.price(child.priceTicks());
        if (venueAvgPrice == null) {
            return limitPrice;
        }
        BigDecimal price = venueAvgPrice
                .multiply(BigDecimal.valueOf(child.cumQty()))
                .subtract(child.filledValue())
                .divide(BigDecimal.valueOf(child.missingQty()), INFERRED_PRICE_SCALE, RoundingMode.HALF_EVEN);
        double ticks = tickSize.fractionalTicks(price);
        if (parent.side().sign() * (ticks - child.priceTicks()) > 0
                || !PriceBand.near(ticks, (double) child.priceTicks())) {
            return limitPrice;
        }
        return Math.abs(ticks - Math.rint(ticks)) < ON_TICK_TOLERANCE
                ? tickSize.price(Math.round(ticks))
                : price.stripTrailingZeros();
    }
}
