package dev.tstar.core.order;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What each account holds, by client and instrument. These positions are parts of the clients' own. */
public final class AccountPositions {
    private final Map<Key, Map<String, Position>> byClient = new HashMap<>();
    private int count;

    /** The part that outlives the orders behind it. */
    public record State(String account, Position.State position) {}

    private record Key(String account, String symbol) {}

    AccountPositions(List<State> states) {
        for (State state : states) {
            Position.State held = state.position();
            open(held.client(), state.account(), held.symbol()).trade(held.netQty());
        }
    }

    /** The account's positions in an instrument, one for each client that has used it. */
    public Collection<Position> of(String account, String symbol) {
        return Collections.unmodifiableCollection(
                byClient.getOrDefault(new Key(account, symbol), Map.of()).values());
    }

    /** Flat ones too, which may have orders working. */
    public Stream<State> all() {
        return byClient.entrySet().stream()
                .flatMap(entry -> entry.getValue().values().stream()
                        .map(position -> new State(entry.getKey().account(), position.state())));
    }

    /** Those that are not flat, sorted so that equal positions give equal states. */
    List<State> state() {
        return all().filter(held -> held.position().netQty() != 0)
                .sorted(Comparator.comparing(State::account)
                        .thenComparing(state -> state.position().symbol())
                        .thenComparing(state -> state.position().client()))
                .toList();
    }

    int count() {
        return count;
    }

    Position open(String client, String account, String symbol) {
        return byClient.computeIfAbsent(new Key(account, symbol), key -> new HashMap<>())
                .computeIfAbsent(client, key -> {
                    count++;
                    return new Position(client, symbol, null);
                });
    }
}
