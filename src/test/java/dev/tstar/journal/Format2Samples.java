package dev.tstar.journal;

import static dev.tstar.journal.Samples.T;

import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.core.market.Side;
import dev.tstar.core.market.TickSize;
import dev.tstar.core.order.Alert;
import dev.tstar.core.order.Basket;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Contract;
import dev.tstar.core.order.Denial;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Fill;
import dev.tstar.core.order.Liquidity;
import dev.tstar.core.order.OnBehalfOf;
import dev.tstar.core.order.Terms;
import dev.tstar.core.params.Algo;
import dev.tstar.core.params.AlgoParams;
import dev.tstar.core.params.Parameter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** The last batch of {@link Samples#story}: every fact, entry and field that journal format 2 added. */
final class Format2Samples {
    private Format2Samples() {}

    /** It follows a history in which parent P3 is live, with child C1 open and child C2 closed. */
    static List<Entry> batch() {
        List<Entry> batch = new ArrayList<>();
        batch.addAll(Samples.happened(new Fact.Started(T, 8)));
        batch.addAll(Samples.happened(new Fact.TradingStatusChanged(T, "NQ", false)));
        Contract note = new Contract(
                "ZNH7",
                TickSize.of("0.015625"),
                BigDecimal.TEN,
                1,
                "EXCH",
                "202703",
                PriceFormat.THIRTY_SECONDS,
                "USD");
        ContractName name = ContractName.of("ZN").with(ContractName.Part.MATURITY, "202703");
        batch.addAll(Samples.happened(
                new Fact.ParentAccepted(
                        T,
                        "P-ZN",
                        "OMS",
                        "zn",
                        note,
                        Side.BUY,
                        null,
                        false,
                        Samples.TERMS,
                        name,
                        new OnBehalfOf("ann", "LDN")),
                new Fact.ClOrdIdsRenewed(T, "OMS")));
        batch.add(new Entry.OrderSent("EXCH", 7, "C1"));
        batch.add(new Entry.OrderLost("EXCH", "C1"));
        batch.addAll(Samples.happened(
                new Fact.ChildChangeSent(T, "P3", "C1", "C1-cut", 1),
                new Fact.ChildChangeFailed(T, "P3", "C1", Fact.ChildChangeFailed.NO_ANSWER)));
        Fill dated = new Fill("E-dated", List.of("X-dated"), 1, BigDecimal.TEN);
        batch.addAll(Samples.happened(
                new Fact.FillBooked(T, "P3", "C1", dated, Liquidity.ADDED, LocalDate.parse("2027-03-15"))));
        Child.State closed =
                Samples.stateOf(Samples.format1Story()).ledger().child("C2").state();
        batch.addAll(Samples.happened(
                new Fact.AccountForgotten(T, "P-ZN"),
                new Fact.ChildRetired(T, "P3", "C2"),
                new Fact.ChildRecalled(T, "P3", closed),
                new Fact.ChildRetired(T, "P3", "C2")));
        batch.addAll(leggedSpread(note));
        batch.addAll(Samples.happened(
                new Fact.PositionSet(T, "OMS", "NQ", 4, "risk", "FUND"),
                new Fact.RestatementDenied(T, "P-ZN", "ops", new Denial(Denial.Code.NOT_PERMITTED, "too many")),
                new Fact.RestatementRequested(T, "P-ZN", "ops", Samples.TERMS.withQty(2)),
                new Fact.ParentAmended(T, "P-ZN", "zn", Samples.TERMS.withQty(2)),
                new Fact.RestatementRequested(T, "P-ZN", "ops", Samples.TERMS.withQty(1))));
        batch.addAll(Samples.happened(
                new Fact.AlertRaised(T, Alert.UNFILLED, "P3", "seen", 1),
                new Fact.AlertRaised(T, Alert.SESSION, null, "not seen", 2),
                new Fact.AlertsAcknowledged(T, "ops", List.of(1L))));
        return batch;
    }

    private static List<Entry> leggedSpread(Contract leg) {
        Terms terms = new Terms(5, 7L, null, T, T + 9, AlgoParams.of(Algo.TWAP).with(Parameter.LEGGED, "Y"));
        Contract net = new Contract("FLY", TickSize.of("0.5"), BigDecimal.TEN, 1, "");
        return Samples.happened(
                new Fact.ParentAccepted(
                        T, "S", "OMS", "fly", net, Side.SELL, null, true, terms, ContractName.NONE, OnBehalfOf.NONE),
                new Fact.BasketOpened(T, "S", "OMS", "fly", 1, Basket.Kind.SPREAD),
                new Fact.ParentAccepted(
                        T,
                        "S-1",
                        "OMS",
                        "fly/1",
                        leg,
                        Side.BUY,
                        null,
                        false,
                        Samples.TERMS,
                        ContractName.NONE,
                        OnBehalfOf.NONE),
                new Fact.LegJoined(T, "S-1", "S"),
                new Fact.BasketCompleted(T, "S", T + 1, T + 8),
                new Fact.SpreadFillBooked(T, "S", new Fill("E-S1", List.of(), 3, BigDecimal.ONE), null),
                new Fact.SpreadFillBooked(T, "S", new Fill("E-S2", List.of(), 2, BigDecimal.TEN), "E-S1"),
                new Fact.BasketDenied(T, "OMS", "B7", new Denial(Denial.Code.BASKET_INCOMPLETE, "a leg is missing")));
    }
}
