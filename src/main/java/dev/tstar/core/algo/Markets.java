package dev.tstar.core.algo;

import dev.tstar.core.algo.signal.MarketVolatility;
import dev.tstar.core.market.Instrument;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Every instrument's market. */
public final class Markets {
    private final Map<String, Market> bySymbol = new HashMap<>();

    public Markets(List<Instrument> instruments, Tuning tuning) {
        Map<String, MarketVolatility> volatilities = MarketVolatility.linked(instruments, tuning.volatility());
        for (Instrument instrument : instruments) {
            MarketVolatility volatility = Objects.requireNonNull(volatilities.get(instrument.symbol()));
            bySymbol.put(instrument.symbol(), new Market(instrument, volatility, tuning));
        }
    }

    /** The symbol must be one of the instruments. */
    public Market market(String symbol) {
        return Objects.requireNonNull(bySymbol.get(symbol), symbol);
    }
}
