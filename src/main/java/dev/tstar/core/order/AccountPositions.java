package dev.tstar.core.order;

import dev.tstar.core.market.Side;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each account holds, by client and instrument. These positions are parts of the clients' own. */
public final class AccountPositions {
    /** Each list has a position for each client. Nearly all have one, so they are immutable and replaced whole. */
    private final Map<Key, List<Position>> positions = new HashMap<>();

    private final Roster<Position, State> notFlat = new Roster<>();
    private int openedCount;
    private int size;

    /** The part that outlives the orders behind it. */
    public record State(String account, Position.State position) {}

    private record Key(String account, String symbol) {}

    AccountPositions(List<State> states) {
        for (State state : states) {
            Position.State held = state.position();
            Position position = open(held.client(), state.account(), held.symbol());
            position.trade(held.netQty());
            onTraded(state.account(), position);
        }
    }

    /** The account's positions in an instrument, one for each client that has used it. */
    public Collection<Position> of(String account, String symbol) {
        return positions.getOrDefault(new Key(account, symbol), List.of());
    }

    /** Flat ones too, which may have orders working. */
    public Stream<State> all() {
        return positions.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream()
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
        return notFlat.freeze();
    }

    /** Call it after each change in the net quantity of an account's position. */
    void onTraded(String account, Position position) {
        if (position.netQty() == 0) {
            notFlat.delete(position);
        } else {
            notFlat.put(position, new State(account, position.state()));
        }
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
        Position position = positionOf(parent);
        return position != null
                && position.netQty() == parent.side().sign() * parent.filledQty()
                && position.workingQty(Side.BUY) + position.workingQty(Side.SELL) == 0;
    }

    void forget(Parent parent) {
        Position position = positionOf(parent);
        if (position != null) {
            size--;
            notFlat.delete(position);
            positions.computeIfPresent(
                    new Key(Objects.requireNonNull(parent.accepted().account()), parent.symbol()),
                    (key, held) -> held.size() == 1
                            ? null
                            : held.stream()
                                    .filter(each -> !each.equals(position))
                                    .toList());
        }
    }

    Position open(String client, String account, String symbol) {
        Position position = find(client, account, symbol);
        if (position == null) {
            position = new Position(client, symbol, null);
            openedCount++;
            size++;
            positions.merge(
                    new Key(account, symbol),
                    List.of(position),
                    (held, added) ->
                            Stream.concat(held.stream(), added.stream()).toList());
        }
        return position;
    }

    private @Nullable Position positionOf(Parent parent) {
        String account = parent.accepted().account();
        return account == null ? null : find(parent.client(), account, parent.symbol());
    }

    private @Nullable Position find(String client, String account, String symbol) {
        for (Position position : of(account, symbol)) {
            if (position.client().equals(client)) {
                return position;
            }
        }
        return null;
    }
}
