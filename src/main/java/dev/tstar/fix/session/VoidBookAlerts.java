package dev.tstar.fix.session;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.tstar.core.engine.api.FeedInput;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import dev.tstar.fix.codec.FieldText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Tells the operator why a feed's books are void. A cause is told again only after the book has been restored, and then
 * at most once a minute.
 */
final class VoidBookAlerts {
    private static final long REPEAT_NANOS = Nanos.MINUTE;
    private static final int MAX_CAUSES = 5;
    private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');

    private final EngineHost host;

    /** By symbol, the causes told since its book was last restored. */
    private final SetMultimap<String, String> standing = HashMultimap.create();

    /** When each symbol and cause was told, for the last minute. */
    private final Map<List<String>, Long> toldNanos = new HashMap<>();

    VoidBookAlerts(EngineHost host) {
        this.host = host;
    }

    /** Raises one alert for each cause among these inputs. */
    void raiseFor(List<FeedInput> inputs) {
        long nowNanos = host.nowNanos();
        toldNanos.values().removeIf(nanos -> nowNanos - nanos >= REPEAT_NANOS);
        Map<String, List<String>> symbolsByCause = new LinkedHashMap<>();
        for (FeedInput input : inputs) {
            if (input instanceof FeedInput.Lost lost && isNews(lost)) {
                symbolsByCause
                        .computeIfAbsent(lost.reason(), cause -> new ArrayList<>())
                        .add(lost.symbol());
            }
        }
        symbolsByCause.forEach((cause, symbols) -> host.on(new OperatorInput.Raise(
                Alert.BOOK_UNTRUSTED,
                FieldText.line(symbols.get(0)
                        + (symbols.size() == 1 ? " is" : " and " + (symbols.size() - 1) + " more are")
                        + " waiting for a new snapshot: " + cause))));
    }

    void onRestored(String symbol) {
        if (standing.containsKey(symbol)) {
            standing.removeAll(symbol);
        }
    }

    private boolean isNews(FeedInput.Lost lost) {
        // A price or a number in the text changes from one time to the next.
        String cause = DIGITS.removeFrom(lost.reason());
        if (standing.get(lost.symbol()).size() >= MAX_CAUSES || standing.containsEntry(lost.symbol(), cause)) {
            return false;
        }
        boolean recent = toldNanos.putIfAbsent(List.of(lost.symbol(), cause), host.nowNanos()) != null;
        return !recent && standing.put(lost.symbol(), cause);
    }
}
