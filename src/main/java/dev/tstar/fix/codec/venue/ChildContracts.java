package dev.tstar.fix.codec.venue;

import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.Side;
import dev.tstar.core.order.Child;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.CounterpartyContract.SymbolStyle;
import dev.tstar.fix.codec.FieldText;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.spec.Dictionaries;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quickfix.field.ClOrdID;
import quickfix.field.OrderID;
import quickfix.field.OrigClOrdID;
import quickfix.field.Symbol;

/** Finds the contract of the child that a venue's report is about. It gives the report's price units, and the names that it may use. */
public final class ChildContracts {
    /** For a reader that has no children. Prices are then taken as they come. */
    public static final ChildContracts NONE = new ChildContracts(new Ledger(), List.of());

    private final Ledger ledger;
    private final Map<String, Instrument> instruments = new HashMap<>();
    private final Map<String, CounterpartyContract> bySymbol = new HashMap<>();

    /** It reads the ledger, and so is for the trading thread alone. */
    public ChildContracts(Ledger ledger, List<Instrument> instruments) {
        this.ledger = ledger;
        add(instruments);
    }

    /** Adds or replaces these. One that is no longer listed stays, since a bust of its fills may still come. */
    public void add(List<Instrument> listed) {
        for (Instrument instrument : listed) {
            instruments.put(instrument.symbol(), instrument);
            bySymbol.put(instrument.symbol(), CounterpartyContract.atVenue(instrument, SymbolStyle.CONTRACT));
        }
    }

    /**
     * The field by which a report names another contract, or null if there is none. Symbol(55) may be
     * the root of the one that we sent, as ES is of ESH7, or differ from it in case.
     */
    public static @Nullable String mismatch(Fields fields, CounterpartyContract contract) {
        String sent = contract.fields().getOrDefault(Symbol.FIELD, "");
        String said = fields.firstOr(Symbol.FIELD, "");
        boolean root = sent.regionMatches(true, 0, said, 0, said.length());
        int tag = contract.contradictingTag(each -> each == Symbol.FIELD && root ? null : fields.first(each));
        return tag == 0 ? null : Dictionaries.label(tag) + " " + FieldText.quote(fields.firstOr(tag, ""));
    }

    /** Null if the report is about no child of ours, or if its instrument is not configured any more. */
    @Nullable
    CounterpartyContract of(Fields report) {
        Parent parent = parentOf(report);
        return parent == null ? null : bySymbol.get(parent.symbol());
    }

    CounterpartyContract of(Instrument instrument) {
        return Objects.requireNonNull(bySymbol.get(instrument.symbol()));
    }

    /**
     * The leg that a report on a spread's child is about: the one that it names or, if it names both or neither, the one
     * that trades on its side. Buying a spread buys its first leg. Null if that cannot be told.
     */
    VenueInput.@Nullable Leg legOf(Fields report, @Nullable Side side, VenueInput.Event event) {
        Parent parent = parentOf(report);
        Instrument listed = parent == null ? null : instruments.get(parent.symbol());
        if (parent == null || listed == null || !(listed.kind() instanceof Instrument.Spread spread)) {
            return null;
        }
        Instrument first = Objects.requireNonNull(instruments.get(spread.leg1()));
        Instrument second = Objects.requireNonNull(instruments.get(spread.leg2()));
        boolean namesFirst = of(first).isNamedBy(report::first);
        boolean named = namesFirst != of(second).isNamedBy(report::first);
        if (!named && side == null) {
            return null;
        }
        boolean isFirst = named ? namesFirst : side == parent.side();
        Side usualSide = isFirst ? parent.side() : parent.side().opposite();
        return new VenueInput.Leg(isFirst ? first : second, Objects.requireNonNullElse(side, usualSide), event);
    }

    private @Nullable Parent parentOf(Fields report) {
        Parent parent = parentOf(report.firstOr(ClOrdID.FIELD, ""));
        parent = parent != null ? parent : parentOf(report.firstOr(OrigClOrdID.FIELD, ""));
        String orderId = report.first(OrderID.FIELD);
        if (parent == null && orderId != null && report.first(ClOrdID.FIELD) == null) {
            return ledger.parents().stream()
                    .filter(each ->
                            each.unsettledChildren().stream().anyMatch(open -> orderId.equals(open.venueOrderId())))
                    .findFirst()
                    .orElse(null);
        }
        return parent;
    }

    private @Nullable Parent parentOf(String childClOrdId) {
        Child child = ledger.child(childClOrdId);
        if (child != null) {
            return ledger.parentOf(child);
        }
        Child.State retired = ledger.retiredChild(childClOrdId);
        return retired == null ? null : ledger.parent(retired.sent().parentId());
    }
}
