package dev.tstar.core.algo;

import com.google.common.collect.Maps;
import dev.tstar.core.algo.signal.MarketVolatility;
import dev.tstar.core.market.Instrument;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Every instrument's market. */
public final class Markets {
    private final Map<String, Market> bySymbol = new HashMap<>();

    private final Tuning tuning;

    public Markets(List<Instrument> instruments, Tuning tuning) {
        this.tuning = tuning;
        setInstruments(instruments, Set.of());
    }

    /** The markets of the {@code kept} symbols go on, with their books and estimates. Any other starts afresh. */
    public void setInstruments(List<Instrument> instruments, Set<String> kept) {
        bySymbol.keySet().retainAll(kept);
        Map<String, MarketVolatility> volatilities = MarketVolatility.linked(
                instruments, tuning.volatility(), Maps.transformValues(bySymbol, Market::volatility));
        for (Instrument instrument : instruments) {
            MarketVolatility volatility = Objects.requireNonNull(volatilities.get(instrument.symbol()));
            bySymbol.computeIfAbsent(instrument.symbol(), symbol -> new Market(instrument, volatility, tuning))
                    .setInstrument(instrument);
        }
    }

    /** The symbol must be one of the instruments. */
    public Market market(String symbol) {
        return Objects.requireNonNull(bySymbol.get(symbol), symbol);
    }
}
