package dev.tstar.core.engine.basket;

import com.google.common.collect.Lists;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.ClientMessage.ExecType;
import dev.tstar.core.engine.client.ClientReports;
import dev.tstar.core.engine.context.EngineContext;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.Parent;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Books and reports the whole spreads that a legged spread's legs add up to, after each fill, bust or correction. */
final class SpreadFills {
    private static final int PRICE_SCALE = 12;

    /** A smaller difference in value comes from rounding an average price. */
    private static final BigDecimal TOLERANCE = new BigDecimal("1e-6");

    private final EngineContext context;
    private final ClientReports reports;

    SpreadFills(EngineContext context, ClientReports reports) {
        this.context = context;
        this.reports = reports;
    }

    /** @param corrected whether a leg's fill has changed, so that spreads already reported may have another price */
    void book(Basket basket, Parent spread, boolean corrected) {
        long qty = basket.wholeSpreads();
        if (qty == spread.filledQty() && !corrected) {
            return;
        }
        BigDecimal value = netValue(basket, spread, qty);
        while (spread.filledQty() > qty) {
            Fill last = Lists.reverse(basket.spreadFills()).get(0);
            replace(spread, last, Math.max(0, last.qty() - (spread.filledQty() - qty)), last.price());
        }
        BigDecimal unbooked = value.subtract(spread.filledValue());
        if (qty > spread.filledQty()) {
            long addedQty = qty - spread.filledQty();
            Fill fill = new Fill(context.nextId(), List.of(), addedQty, average(unbooked, addedQty));
            record(spread, fill, null, ExecType.TRADE, fill.qty());
        } else if (qty > 0 && unbooked.abs().compareTo(TOLERANCE) > 0) {
            Fill last = Lists.reverse(basket.spreadFills()).get(0);
            replace(spread, last, last.qty(), average(last.value().add(unbooked), last.qty()));
        }
    }

    private void replace(Parent spread, Fill old, long qty, BigDecimal price) {
        Fill fill = new Fill(context.nextId(), List.of(), qty, price);
        record(
                spread,
                fill,
                old.execId(),
                qty == 0 ? ExecType.TRADE_CANCEL : ExecType.TRADE_CORRECT,
                qty == 0 ? old.qty() : qty);
    }

    private void record(Parent spread, Fill fill, @Nullable String replacedExecId, ExecType type, long reportedQty) {
        context.record(new Fact.SpreadFillBooked(context.now(), spread.id(), fill, replacedExecId));
        reports.trade(
                spread,
                fill.execId(),
                type,
                new ClientMessage.Trade(reportedQty, fill.price(), Liquidity.UNKNOWN, replacedExecId),
                "");
        Long limitTicks = spread.terms().limitTicks();
        if (fill.qty() > 0 && limitTicks != null) {
            BigDecimal limit = spread.contract().tickSize().price(limitTicks);
            if (spread.side().sign() * fill.price().compareTo(limit) > 0) {
                context.alert(
                        Alert.NET_LIMIT_PASSED,
                        spread,
                        "%d spreads filled at %s, through the net limit of %s"
                                .formatted(fill.qty(), fill.price().toPlainString(), limit.toPlainString()));
            }
        }
    }

    /** The net price of the first spreads, summed. A leg's fills count in the order of its children. */
    private static BigDecimal netValue(Basket basket, Parent spread, long spreads) {
        BigDecimal net = BigDecimal.ZERO;
        for (Parent leg : basket.legs()) {
            BigDecimal value =
                    leg.filledValue().subtract(lastValue(leg, leg.filledQty() - spreads * basket.ratio(leg)));
            net = leg.side() == spread.side() ? net.add(value) : net.subtract(value);
        }
        return net;
    }

    /** The value of a leg's latest lots. */
    private static BigDecimal lastValue(Parent leg, long qty) {
        BigDecimal value = BigDecimal.ZERO;
        long restQty = qty;
        for (int i = leg.children().size() - 1; i >= 0 && restQty > 0; i--) {
            for (Fill fill : Lists.reverse(leg.children().get(i).fills())) {
                long takenQty = Math.min(restQty, fill.qty());
                value = value.add(fill.price().multiply(BigDecimal.valueOf(takenQty)));
                restQty -= takenQty;
            }
        }
        return value;
    }

    private static BigDecimal average(BigDecimal value, long qty) {
        return value.divide(BigDecimal.valueOf(qty), PRICE_SCALE, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }
}
