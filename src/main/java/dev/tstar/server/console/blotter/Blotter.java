package dev.tstar.server.console.blotter;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.tstar.core.market.Instrument;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Ledger;
import dev.tstar.core.order.Parent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The read model. It has a ledger of its own, so a slow reader holds up only other readers and the thread that feeds
 * it. Beside the live parents it holds a fixed budget of finished ones, chart points and events.
 */
public final class Blotter {
    /** This many finished parents are kept whole, and as many older ones as a row. */
    static final int MAX_FINISHED = 5_000;

    private final Map<String, OrderRow> freshRows = new HashMap<>();
    private final Queue<OrderRow> retiredRows = EvictingQueue.create(MAX_FINISHED);
    private final RecentEvents events = new RecentEvents();
    private Ledger ledger = Ledger.forConsole(Ledger.State.EMPTY);
    private Map<String, Instrument> instruments = Map.of();
    private Traces traces = new Traces();
    private OrderReplay replay = new OrderReplay(ledger);
    private boolean replayTaken;
    private List<Event> replayedEvents = List.of();

    /**
     * How many parents there are, and how many alerts there have been. The parked and the
     * halted are among the held, and are counted apart because they outlive the alerts that told of them.
     */
    public record Counts(
            long live, long held, long parked, long halted, long finished, long alerts, long unacknowledged) {}

    /** They tell which spreads a kill switch on a future stops. */
    public synchronized void setInstruments(List<Instrument> listed) {
        instruments = Maps.uniqueIndex(listed, Instrument::symbol);
    }

    /** Starts again from a recovered ledger. */
    public synchronized void seed(Ledger.State state) {
        ledger = Ledger.forConsole(state);
        freshRows.clear();
        retiredRows.removeIf(row -> ledger.parent(row.id()) != null);
        retireSurplus();
        traces = new Traces();
        traces.shareAmong(ledger.parents().size());
        replay = new OrderReplay(ledger);
        replayTaken = false;
    }

    /**
     * The replay that this parent's charts and events need, if it was recovered. Only the first caller gets it, and is to feed it
     * the journal and {@link #restore} it.
     */
    public synchronized Optional<OrderReplay> takeReplay(String parentId) {
        boolean needed = !replayTaken && replay.parentIds.contains(parentId);
        replayTaken |= needed;
        return needed ? Optional.of(replay) : Optional.empty();
    }

    /** Does nothing if the server has recovered again since the replay was taken. */
    public synchronized void restore(OrderReplay fed) {
        if (fed.equals(replay)) {
            fed.parentIds.stream()
                    .filter(id -> ledger.parent(id) != null)
                    .forEach(id -> traces.prepend(id, fed.traces.of(id)));
            replayedEvents = fed.events.activity();
            replay = new OrderReplay(new Ledger());
        }
    }

    public synchronized void apply(Fact fact) {
        Parent parent = parentOf(fact);
        events.note(fact, parent);
        if (fact instanceof Fact.ParentAccepted) {
            ledger.apply(fact);
            traces.shareAmong(ledger.parents().size());
        } else if (fact instanceof Fact.KillSwitchThrown || fact instanceof Fact.KillSwitchLifted) {
            ledger.apply(fact);
            freshRows.clear();
        } else if (fact instanceof Fact.AlertRaised || fact instanceof Fact.AlertsAcknowledged) {
            ledger.apply(fact);
        } else if (fact instanceof Fact.BasketOpened
                || fact instanceof Fact.BasketCompleted
                || fact instanceof Fact.BasketDenied) {
            ledger.apply(fact);
            freshRows.values().removeIf(OrderRow::live);
        } else if (fact instanceof Fact.OfParent change && parent != null) {
            change(parent, change);
        } else if (fact instanceof Fact.OfChild late) {
            // A bust, say, of an order that is down to its row. No row is better than a wrong one.
            retiredRows.removeIf(row -> row.id().equals(late.parentId()));
        }
    }

    public synchronized List<OrderRow> rows() {
        return Stream.concat(retiredRows.stream(), ledger.parents().stream().map(this::row))
                .toList();
    }

    /** The order with that OrderID or, failing that, all that have had it as a ClOrdID: clients choose their own. */
    public synchronized List<OrderRow> called(String name) {
        Parent parent = ledger.parent(name);
        return parent != null
                ? List.of(row(parent))
                : rows().stream().filter(row -> row.isCalled(name)).toList();
    }

    public synchronized Optional<OrderDetail> detail(String parentId) {
        Parent parent = ledger.parent(parentId);
        if (parent == null) {
            return retiredRows.stream()
                    .filter(row -> row.id().equals(parentId))
                    .findFirst()
                    .map(row -> OrderDetail.ofRetired(row, about(parentId)));
        }
        return Optional.of(OrderDetail.of(row(parent), parent, traces.of(parentId), about(parentId)));
    }

    /** Baskets and legged spreads, newest first. */
    public synchronized List<BasketRow> baskets() {
        return Lists.reverse(ledger.baskets().all().stream()
                .filter(basket -> !basket.legs().isEmpty())
                .map(basket -> BasketRow.of(basket, this::row))
                .toList());
    }

    public synchronized Counts counts() {
        List<Parent> held = ledger.parents().stream()
                .filter(parent -> parent.isLive() && (parent.isHeld() || isKilled(parent)))
                .toList();
        int finished = ledger.finishedParents().size() + retiredRows.size();
        return new Counts(
                ledger.liveParentCount(),
                held.size(),
                held.stream().filter(parent -> parent.isHeld(Hold.PARKED)).count(),
                held.stream().filter(parent -> parent.isHeld(Hold.HALTED)).count(),
                finished,
                ledger.alerts().lastId(),
                ledger.alerts().unacknowledgedCount());
    }

    public synchronized List<Fact.KillSwitchThrown> killSwitches() {
        return ledger.killSwitches();
    }

    /** Newest first. */
    public synchronized List<AlertRow> alerts() {
        return ledger.alerts().newestFirst().stream()
                .map(alert -> AlertRow.of(alert, clOrdIdOf(alert.raised().parentId())))
                .toList();
    }

    public synchronized List<Event> activity() {
        return events.activity();
    }

    /** A parent's alerts and other events, newest first. */
    private List<Event> about(String parentId) {
        Stream<Event> alerts = ledger.alerts().newestFirst().stream()
                .filter(alert -> parentId.equals(alert.raised().parentId()))
                .map(alert -> AlertRow.of(alert, clOrdIdOf(parentId)).event());
        // A server that was active before has heard some of the replayed events itself.
        List<Event> heard = events.activity().stream()
                .filter(event -> parentId.equals(event.orderId()))
                .toList();
        Stream<Event> replayed = replayedEvents.stream()
                .filter(event -> parentId.equals(event.orderId())
                        && heard.stream().noneMatch(other -> other.time().equals(event.time())));
        return Streams.concat(alerts, heard.stream(), replayed)
                .sorted(Comparator.comparing(Event::time).reversed())
                .toList();
    }

    /** The first, as in the audit trail. Empty for a parent that has left memory. */
    private String clOrdIdOf(@Nullable String parentId) {
        Parent parent = parentId == null ? null : ledger.parent(parentId);
        return parent == null ? "" : parent.accepted().clOrdId();
    }

    private void change(Parent parent, Fact.OfParent fact) {
        if (fact instanceof Fact.ParentRetired) {
            retire(parent);
            return;
        }
        ledger.apply(fact);
        freshRows.remove(parent.id());
        Parent spread = parent.spread();
        if (spread != null) {
            freshRows.remove(spread.id());
        }
        traces.note(fact, parent);
        retireSurplus();
    }

    /** A basket's parents leave together, and not while one of them is live. */
    private void retireSurplus() {
        while (ledger.finishedParents().size() > MAX_FINISHED) {
            Optional<List<Parent>> oldest = ledger.finishedParents().stream()
                    .map(Parent::withItsBasket)
                    .filter(parents -> parents.stream().noneMatch(Parent::isLive))
                    .findFirst();
            if (oldest.isEmpty()) {
                return;
            }
            oldest.get().forEach(this::retire);
        }
    }

    private void retire(Parent parent) {
        retiredRows.add(row(parent));
        freshRows.remove(parent.id());
        traces.remove(parent.id());
        ledger.apply(new Fact.ParentRetired(0, parent.id()));
    }

    private OrderRow row(Parent parent) {
        return freshRows.computeIfAbsent(parent.id(), id -> OrderRow.of(parent, isKilled(parent)));
    }

    private boolean isKilled(Parent parent) {
        Instrument listed = instruments.get(parent.symbol());
        return (listed == null
                        ? ledger.killSwitch(parent.client(), parent.symbol())
                        : ledger.killSwitch(parent.client(), listed))
                != null;
    }

    private @Nullable Parent parentOf(Fact fact) {
        String parentId = RecentEvents.parentIdOf(fact);
        return parentId == null ? null : ledger.parent(parentId);
    }
}
