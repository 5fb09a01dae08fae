package dev.tstar.core.order;

import dev.tstar.core.market.Side;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What each account holds, by client and instrument. These positions are parts of the clients' own. */
public final class AccountPositions {
    private final Map<Key, Map<String, Position>> byClient = new HashMap<>();
    private int openedCount;
    private int size;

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
        return unsortedState().stream()
                .sorted(Comparator.comparing(State::account)
                        .thenComparing(state -> state.position().symbol())
                        .thenComparing(state -> state.position().client()))
                .toList();
    }

    List<State> unsortedState() {
        return all().filter(held -> held.position().netQty() != 0).toList();
    }

    public int size() {
        return size;
    }

    /** It only rises, so it tells when there is a new position. */
    public int openedCount() {
        return openedCount;
    }

    /** Whether the parent's account holds just this parent's fills, and has nothing working. */
    public boolean holdsOnly(Parent parent) {
        Position position = positionsOf(parent).get(parent.client());
        return position != null
                && position.netQty() == parent.side().sign() * parent.filledQty()
                && position.workingQty(Side.BUY) + position.workingQty(Side.SELL) == 0;
    }

    void forget(Parent parent) {
        Map<String, Position> positions = positionsOf(parent);
        if (positions.containsKey(parent.client())) {
            positions.remove(parent.client());
            size--;
            if (positions.isEmpty()) {
                byClient.remove(keyOf(parent));
            }
        }
    }

    Position open(String client, String account, String symbol) {
        return byClient.computeIfAbsent(new Key(account, symbol), key -> new HashMap<>(2))
                .computeIfAbsent(client, key -> {
                    openedCount++;
                    size++;
                    return new Position(client, symbol, null);
                });
    }

    private Map<String, Position> positionsOf(Parent parent) {
        return parent.accepted().account() == null ? Map.of() : byClient.getOrDefault(keyOf(parent), Map.of());
    }

    private static Key keyOf(Parent parent) {
        return new Key(Objects.requireNonNull(parent.accepted().account()), parent.symbol());
    }
}
