package dev.tstar.core.engine.client;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.ContractName.Part;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.market.InstrumentNames;
import dev.tstar.core.market.NameComparison;
import dev.tstar.core.order.Denial.Code;
import dev.tstar.core.order.Parent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the one instrument that a request names: by symbol, by product and maturity, by SecurityID, or by its legs. */
final class ContractResolver {
    private static final int MAX_LISTED = 5;

    private final Map<String, Instrument> bySymbol;
    private final ImmutableListMultimap<String, Instrument> byProduct;
    private final ImmutableListMultimap<String, Instrument> byId;

    ContractResolver(List<Instrument> instruments) {
        bySymbol = Maps.uniqueIndex(instruments, Instrument::symbol);
        byProduct =
                Multimaps.index(instruments, instrument -> instrument.names().product());
        byId = Multimaps.index(instruments, instrument -> instrument.names().securityId());
    }

    Instrument resolve(ContractName name) throws DeniedException {
        List<Instrument> named = candidates(name);
        List<Instrument> fitting = named.stream()
                .filter(instrument -> contradiction(name, instrument).isEmpty())
                .toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        } else if (fitting.size() > 1) {
            throw new DeniedException(Code.UNKNOWN_SYMBOL, name.describe() + " could be any of " + symbols(fitting));
        } else if (named.size() == 1
                && (!name.singlesOut() || !byProduct.containsKey(name.symbol()) || name.has(Part.SECURITY_ID))) {
            checkAgrees(name, named.get(0));
        }
        throw unknown(name);
    }

    /** A multileg order may name its spread by the legs alone, under the product's symbol or under any that is not listed. */
    Instrument resolve(OrderRequest order) throws DeniedException {
        ContractName name = order.name();
        if (!isNamedByLegs(order)) {
            return resolve(name);
        }
        Set<String> legs = legs(order).stream().map(OrderRequest.Leg::symbol).collect(Collectors.toSet());
        Instrument spread = bySymbol.values().stream()
                .filter(instrument -> instrument.kind() instanceof Instrument.Spread listed
                        && legs.equals(ImmutableSet.of(listed.leg1(), listed.leg2())))
                .findFirst()
                .orElseThrow(() -> unknown(name));
        checkAgrees(name.with(Part.SYMBOL, ""), spread);
        return spread;
    }

    /** The order's legs under their symbols. One that is not listed stays as it is, to be refused with the spread's. */
    List<OrderRequest.Leg> legs(OrderRequest order) throws DeniedException {
        List<OrderRequest.Leg> legs = new ArrayList<>();
        for (OrderRequest.Leg leg : order.legs()) {
            boolean known = !candidates(leg.name()).isEmpty() || byProduct.containsKey(leg.symbol());
            legs.add(
                    known
                            ? new OrderRequest.Leg(
                                    ContractName.of(resolve(leg.name()).symbol()), leg.side(), leg.ratio())
                            : leg);
        }
        return legs;
    }

    /** The name for the order's reports. It is empty if the symbol alone will do. */
    ContractName echoed(OrderRequest order, Instrument instrument) {
        ContractName name = order.name();
        boolean placeholder = isNamedByLegs(order) && !byProduct.containsKey(name.symbol());
        return placeholder || name.symbol().equals(instrument.symbol()) ? name.with(Part.SYMBOL, "") : name;
    }

    /** The listed spread that a name singles out, if it does. */
    Optional<Instrument> listedSpread(ContractName name) {
        return candidates(name).stream()
                .filter(instrument -> instrument.kind() instanceof Instrument.Spread
                        && contradiction(name, instrument).isEmpty())
                .findFirst();
    }

    /** An amendment's name need not be complete, since the ClOrdID finds the order. */
    void checkAmendment(ContractName name, Parent parent) throws DeniedException {
        Instrument instrument = bySymbol.get(parent.symbol());
        if (instrument != null) {
            checkSameContract(name, parent, instrument, " cannot be amended");
        }
    }

    /** A cancel is denied only if it contradicts the instrument's configured names, or those that its order gave. */
    void checkCancel(ContractName name, Parent parent) throws DeniedException {
        Instrument instrument = bySymbol.get(parent.symbol());
        if (instrument != null
                && (!instrument.names().equals(InstrumentNames.NONE)
                        || conflict(name, parent.accepted().name(), instrument).isPresent())) {
            // A spread that was named by its legs may have had any Symbol that is not listed.
            boolean placeholder = parent.accepted().multileg() && !bySymbol.containsKey(name.symbol());
            checkSameContract(
                    placeholder ? name.with(Part.SYMBOL, "") : name, parent, instrument, " names another contract");
        }
    }

    private void checkSameContract(ContractName name, Parent parent, Instrument instrument, String problem)
            throws DeniedException {
        ContractName first = parent.accepted().name();
        boolean repeatsSymbol =
                name.symbol().equals(first.symbol()) || name.symbol().equals(parent.symbol());
        ContractName rest = repeatsSymbol ? name.with(Part.SYMBOL, "") : name;
        Optional<Part> changed = !rest.singlesOut() && bySymbol.containsKey(rest.symbol())
                ? Optional.of(Part.SYMBOL)
                : contradiction(rest, instrument).or(() -> conflict(rest, first, instrument));
        if (changed.isPresent()
                && !first.parts().entrySet().containsAll(rest.parts().entrySet())) {
            throw new DeniedException(
                    Code.BAD_FIELD, changed.get().label() + problem + ": the order is in " + describe(instrument));
        }
    }

    /** One symbol is one contract. So where it has no maturity or id configured, its orders must agree on them. */
    static void checkEarlierOrders(String client, ContractName name, Instrument instrument, Collection<Parent> earlier)
            throws DeniedException {
        for (Part part : List.of(Part.MATURITY, Part.MATURITY_DATE, Part.SECURITY_ID)) {
            if (!name.has(part) || isConfigured(part, instrument)) {
                continue;
            }
            // The earlier orders agree with each other, so checking one is enough. Each firm may have ids of its own.
            Optional<ContractName> before = earlier.stream()
                    .filter(parent -> parent.symbol().equals(instrument.symbol())
                            && parent.accepted().name().has(part))
                    .filter(parent ->
                            part != Part.SECURITY_ID || parent.client().equals(client))
                    .map(parent -> parent.accepted().name())
                    .findFirst();
            if (before.isPresent() && differ(part, name, before.get())) {
                throw new DeniedException(
                        Code.UNKNOWN_SYMBOL,
                        "%s contradicts an earlier order in %s, which had %s; each month needs a symbol of its own"
                                .formatted(
                                        name.describe(part),
                                        instrument.symbol(),
                                        before.get().get(part)));
            }
        }
    }

    private boolean isNamedByLegs(OrderRequest order) {
        ContractName name = order.name();
        return !order.legs().isEmpty()
                && candidates(name).stream().noneMatch(instrument -> instrument.kind() instanceof Instrument.Spread)
                && (!bySymbol.containsKey(name.symbol()) || byProduct.containsKey(name.symbol()));
    }

    private List<Instrument> candidates(ContractName name) {
        List<Instrument> withId = withId(name);
        if (!withId.isEmpty()) {
            return withId;
        }
        Instrument listed = bySymbol.get(name.symbol());
        List<Instrument> ofProduct = byProduct.get(name.symbol());
        if (ofProduct.isEmpty() || !name.singlesOut()) {
            return listed == null ? List.of() : List.of(listed);
        }
        // ES with a maturity is a month of the product ES, even if a contract without one is listed as ES.
        return Stream.concat(ofProduct.stream(), Stream.ofNullable(listed))
                .distinct()
                .filter(instrument -> new NameComparison(name, instrument).matchesTerms())
                .toList();
    }

    private List<Instrument> withId(ContractName name) {
        if (!name.has(Part.SECURITY_ID)) {
            return List.of();
        }
        String id = name.get(Part.SECURITY_ID);
        List<Instrument> configured = byId.get(id).stream()
                .filter(instrument -> new NameComparison(name, instrument).matchesId())
                .toList();
        // A product's symbol in 48 leaves the month to the other fields.
        Instrument listed = byProduct.containsKey(id) ? null : bySymbol.get(id);
        return configured.isEmpty() && listed != null ? List.of(listed) : configured;
    }

    private Optional<Part> contradiction(ContractName name, Instrument instrument) {
        List<Instrument> withId = withId(name);
        if (!withId.isEmpty() && !withId.contains(instrument)) {
            return Optional.of(Part.SECURITY_ID);
        }
        boolean listsAnother = bySymbol.containsKey(name.symbol())
                && !name.symbol().equals(instrument.symbol())
                && !name.symbol().equals(instrument.names().product());
        return listsAnother ? Optional.of(Part.SYMBOL) : new NameComparison(name, instrument).contradiction();
    }

    private void checkAgrees(ContractName name, Instrument instrument) throws DeniedException {
        Optional<Part> part = contradiction(name, instrument);
        if (part.isPresent()) {
            throw new DeniedException(
                    Code.UNKNOWN_SYMBOL, name.describe(part.get()) + " contradicts " + describe(instrument));
        }
    }

    private static Optional<Part> conflict(ContractName name, ContractName first, Instrument instrument) {
        return Stream.of(Part.MATURITY, Part.MATURITY_DATE, Part.SECURITY_ID)
                .filter(part -> name.has(part)
                        && first.has(part)
                        && !isConfigured(part, instrument)
                        && differ(part, name, first))
                .findFirst();
    }

    private static boolean isConfigured(Part part, Instrument instrument) {
        return !(part == Part.SECURITY_ID
                        ? instrument.names().securityId()
                        : instrument.names().maturity())
                .isEmpty();
    }

    private static boolean differ(Part part, ContractName one, ContractName other) {
        return part == Part.SECURITY_ID
                ? one.get(Part.SECURITY_ID_SOURCE).equals(other.get(Part.SECURITY_ID_SOURCE))
                        && !one.get(part).equals(other.get(part))
                : !InstrumentNames.maturitiesAgree(one.get(part), other.get(part));
    }

    private DeniedException unknown(ContractName name) {
        List<Instrument> ofProduct = byProduct.get(name.symbol());
        if (ofProduct.isEmpty()) {
            return new DeniedException(Code.UNKNOWN_SYMBOL, name.describe() + " is not traded here");
        }
        String problem = name.singlesOut()
                ? " is not traded here"
                : " is a product, and needs a MaturityMonthYear(200) or a SecurityID(48)";
        return new DeniedException(
                Code.UNKNOWN_SYMBOL, name.describe() + problem + "; there are " + symbols(ofProduct));
    }

    private static String symbols(List<Instrument> instruments) {
        return instruments.stream()
                        .limit(MAX_LISTED)
                        .map(ContractResolver::withMaturity)
                        .collect(Collectors.joining(", "))
                + (instruments.size() > MAX_LISTED ? " and more" : "");
    }

    private static String withMaturity(Instrument instrument) {
        String maturity = instrument.names().maturity();
        return instrument.symbol() + (maturity.isEmpty() ? "" : " (" + maturity + ")");
    }

    private static String describe(Instrument instrument) {
        String kind = instrument.kind() instanceof Instrument.Option option
                ? (option.call() ? "call" : "put")
                : instrument.kind() instanceof Instrument.Spread ? "spread" : "future";
        return "the " + kind + " " + withMaturity(instrument);
    }
}
