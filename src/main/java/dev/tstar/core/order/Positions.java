package dev.tstar.core.order;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each client, hub and account holds and has working. The ledger keeps them in step with its parents. */
final class Positions {
    final AccountPositions accounts;

    private final Map<Key, Position> ofClients = new LinkedHashMap<>();
    private final Map<Key, Position> hubTotals = new HashMap<>();
    private final SetMultimap<String, String> clientsByHub = LinkedHashMultimap.create();

    private record Key(String client, String symbol) {}

    Positions(List<Position.State> clientStates, List<AccountPositions.State> accountStates) {
        accounts = new AccountPositions(accountStates);
        clientStates.forEach(held -> open(held.client(), held.symbol()).trade(held.netQty()));
    }

    Set<String> clientsOf(String hub) {
        return Collections.unmodifiableSet(clientsByHub.get(hub));
    }

    Position ofHub(String hub, String symbol) {
        Position total = hubTotals.get(new Key(hub, symbol));
        return total == null ? new Position(hub, symbol, null) : total;
    }

    Position ofClient(String client, String symbol) {
        Position position = ofClients.get(new Key(client, symbol));
        return position == null ? new Position(client, symbol, null) : position;
    }

    Collection<Position> ofClients() {
        return Collections.unmodifiableCollection(ofClients.values());
    }

    int clientPositionCount() {
        return ofClients.size();
    }

    /** A change in an account's position is a change in its client's too. */
    void set(Fact.PositionSet set) {
        Position position = open(set.client(), set.symbol());
        Position target = set.account() == null ? position : accounts.open(set.client(), set.account(), set.symbol());
        long changeQty = set.netQty() - target.netQty();
        position.trade(changeQty);
        if (set.account() != null) {
            target.trade(changeQty);
            accounts.onTraded(set.account(), target);
        }
    }

    /** Adds changes in a parent to its client's position, and to its account's. */
    void count(Parent parent, long filledQty, long workingQty, long inFlightQty) {
        if (parent.isLeggedSpread()) {
            return;
        }
        open(parent.client(), parent.symbol()).add(parent.side(), filledQty, workingQty, inFlightQty);
        String account = parent.accepted().account();
        if (account != null && (filledQty != 0 || workingQty != 0 || inFlightQty != 0)) {
            // A snapshot in journal format 1 has no accounts' positions. Its orders' fills are left out, so that a
            // replay agrees with it.
            boolean format1 = parent.accepted().onBehalfOf() == null;
            Position position = accounts.open(parent.client(), account, parent.symbol());
            position.add(parent.side(), format1 ? 0 : filledQty, workingQty, inFlightQty);
            if (filledQty != 0) {
                accounts.onTraded(account, position);
            }
        }
    }

    private Position open(String client, String symbol) {
        return ofClients.computeIfAbsent(new Key(client, symbol), key -> {
            String hub = ClientNames.hubOf(client);
            clientsByHub.put(hub, client);
            return new Position(
                    client,
                    symbol,
                    hubTotals.computeIfAbsent(new Key(hub, symbol), absent -> new Position(hub, symbol, null)));
        });
    }
}
