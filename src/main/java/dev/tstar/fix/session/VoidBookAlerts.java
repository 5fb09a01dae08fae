package dev.tstar.fix.session;

import com.google.common.base.CharMatcher;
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

/** Tells the operator why a feed's books are void. One cause is told once a minute at most, however often it strikes. */
final class VoidBookAlerts {
    private static final long REPEAT_NANOS = Nanos.MINUTE;
    private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');

    private final EngineHost host;
    private final Map<String, Told> lastBySymbol = new HashMap<>();

    /** The cause is kept without its digits, since a price or a number in it changes from one time to the next. */
    private record Told(String cause, long nanos) {}

    VoidBookAlerts(EngineHost host) {
        this.host = host;
    }

    /** Raises one alert for each cause among these inputs. */
    void raiseFor(List<FeedInput> inputs) {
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
                        + " paused until a new snapshot: " + cause))));
    }

    private boolean isNews(FeedInput.Lost lost) {
        Told now = new Told(DIGITS.removeFrom(lost.reason()), host.nowNanos());
        Told last = lastBySymbol.get(lost.symbol());
        if (last != null && last.cause.equals(now.cause) && now.nanos - last.nanos < REPEAT_NANOS) {
            return false;
        }
        lastBySymbol.put(lost.symbol(), now);
        return true;
    }
}
