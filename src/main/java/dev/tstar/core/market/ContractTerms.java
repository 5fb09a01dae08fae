package dev.tstar.core.market;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The terms that make an instrument the contract that it is. If one changes, its book and its orders no longer mean what
 * they did. The rest (volatility, hours, calendar and expiry) can change in place.
 */
public final class ContractTerms {
    private static final ImmutableMap<String, Function<Instrument, Object>> TERMS = ImmutableMap.of(
            "tick size", Instrument::tickSize,
            "multiplier", each -> each.multiplier().stripTrailingZeros(),
            "lot size", Instrument::lotSize,
            "minimum quantity", Instrument::minQty,
            "venue", Instrument::venue,
            "type", Instrument::kind,
            "names", Instrument::names,
            "quotation", Instrument::quotation,
            "volume profile", Instrument::volumeProfile);

    private ContractTerms() {}

    /** The names of those that differ. */
    public static List<String> differences(Instrument one, Instrument other) {
        return TERMS.entrySet().stream()
                .filter(term ->
                        !term.getValue().apply(one).equals(term.getValue().apply(other)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The symbols that both lists have, with the same terms. */
    public static Set<String> kept(List<Instrument> before, List<Instrument> after) {
        Map<String, Instrument> old = Maps.uniqueIndex(before, Instrument::symbol);
        return after.stream()
                .filter(each -> {
                    Instrument was = old.get(each.symbol());
                    return was != null && differences(was, each).isEmpty();
                })
                .map(Instrument::symbol)
                .collect(Collectors.toSet());
    }
}
