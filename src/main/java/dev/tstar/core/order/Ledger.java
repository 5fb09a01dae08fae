package dev.tstar.core.order;

import com.google.common.collect.Lists;
import dev.tstar.core.market.Instrument;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Every parent, child, position and kill switch, as the facts so far leave them. Recovery applies the facts again. */
public final class Ledger {
    private final Roster<String, Parent> parents = new Roster<>();
    private final Roster<String, Parent> finished = new Roster<>();
    private final Map<Key, Parent> parentsByClOrdId = new HashMap<>();
    private final Map<Scope, Fact.KillSwitchThrown> killSwitches = new LinkedHashMap<>();
    private final Set<String> haltedSymbols = new TreeSet<>();
    private final Baskets baskets = new Baskets(this::known);
    private final Map<String, Fact.ClOrdIdsRenewed> renewals = new LinkedHashMap<>();
    private final boolean forConsole;
    private final Positions positions;
    private final AlertLog alerts;
    private final SpentIds spentIds;
    private final ChildIndex children;
    private final List<FrozenParents> frozen = new ArrayList<>();
    private long idEpoch;
    private long finishedOrderCount;

    /**
     * A ledger as a value, for snapshots. Ledgers that were given the same facts have equal states.
     *
     * @param finishedParentIds in the order in which they finished
     * @param retiredChildren packed, in blocks
     */
    public record State(
            long idEpoch,
            List<Parent.State> parents,
            List<String> finishedParentIds,
            List<Basket.State> baskets,
            List<Position.State> positions,
            List<AccountPositions.State> accountPositions,
            List<Fact.KillSwitchThrown> killSwitches,
            List<String> haltedSymbols,
            List<Fact.ClOrdIdsRenewed> renewals,
            List<AlertLog.Item> alerts,
            List<ByteBuffer> retiredChildren,
            List<Long> spentIds) {
        public static final State EMPTY = new State(
                0, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of(),
                List.of(), List.of());
    }

    private record Key(String client, String name) {}

    public Ledger() {
        this(State.EMPTY);
    }

    public Ledger(State state) {
        this(state, false);
    }

    private Ledger(State state, boolean forConsole) {
        this.forConsole = forConsole;
        children = new ChildIndex(
                forConsole
                        ? new RetiredChildren(List.of(), 0)
                        : new RetiredChildren(state.retiredChildren(), RetiredChildren.CAPACITY_BYTES));
        spentIds = forConsole ? new SpentIds(List.of(), 0) : new SpentIds(state.spentIds(), SpentIds.CAPACITY);
        positions = forConsole
                ? new Positions(List.of(), List.of())
                : new Positions(state.positions(), state.accountPositions());
        idEpoch = state.idEpoch();
        alerts = new AlertLog(state.alerts());
        state.killSwitches().forEach(this::apply);
        state.renewals().forEach(this::apply);
        haltedSymbols.addAll(state.haltedSymbols());
        state.parents().forEach(parent -> add(new Parent(parent)));
        state.finishedParentIds().forEach(id -> addFinished(known(id)));
        state.baskets().forEach(baskets::restore);
        baskets.all().forEach(basket -> countIncrease(basket, 1));
    }

    /** It leaves out what only the engine needs: positions, retired children, and which ClOrdIDs are in use or spent. */
    public static Ledger forConsole(State state) {
        return new Ledger(state, true);
    }

    public State state() {
        return stateWith(
                parents.stream().map(Parent::state).toList(), accounts().state());
    }

    /** The state, for a snapshot. It copies no parent now, and later only those that change before it is closed. */
    public FrozenLedger freeze() {
        FrozenParents asTheyAre = new FrozenParents(parents.freeze());
        frozen.add(asTheyAre);
        return new FrozenLedger(stateWith(asTheyAre, accounts().unsortedState()), asTheyAre);
    }

    private State stateWith(List<Parent.State> parentStates, List<AccountPositions.State> accountStates) {
        return new State(
                idEpoch,
                parentStates,
                Lists.transform(finished.freeze(), Parent::id),
                baskets.all().stream().map(Basket::state).toList(),
                positions().stream().map(Position::state).toList(),
                accountStates,
                killSwitches(),
                List.copyOf(haltedSymbols),
                List.copyOf(renewals.values()),
                alerts.state(),
                children.retired.blocks(),
                spentIds.fingerprints());
    }

    public void apply(Fact fact) {
        if (!frozen.isEmpty()) {
            saveParentsOf(fact);
        }
        baskets.apply(fact);
        if (fact instanceof Fact.ParentAccepted accepted) {
            add(new Parent(accepted));
        } else if (fact instanceof Fact.ParentRetired retired) {
            retire(known(retired.parentId()));
        } else if (fact instanceof Fact.AccountForgotten forgotten) {
            accounts().forget(known(forgotten.parentId()));
        } else if (fact instanceof Fact.OfParent change) {
            change(known(change.parentId()), change);
        } else if (fact instanceof Fact.AlertRaised raised) {
            alerts.apply(raised);
        } else if (fact instanceof Fact.AlertsAcknowledged acknowledged) {
            alerts.apply(acknowledged);
        } else if (fact instanceof Fact.Started started) {
            idEpoch = started.idEpoch();
        } else if (fact instanceof Fact.RequestDenied denied) {
            spend(denied.client(), denied.clOrdId());
        } else if (fact instanceof Fact.ClOrdIdsRenewed renewal) {
            renewals.put(renewal.client(), renewal);
        } else if (fact instanceof Fact.BasketDenied denied) {
            spend(denied.client(), Baskets.spentId(denied.name()));
        } else if (fact instanceof Fact.BasketOpened opened && opened.kind() != Basket.Kind.SPREAD) {
            spend(opened.client(), Baskets.spentId(opened.name()));
        } else if (fact instanceof Fact.KillSwitchThrown thrown) {
            killSwitches.put(thrown.scope(), thrown);
        } else if (fact instanceof Fact.KillSwitchLifted lifted) {
            killSwitches.remove(lifted.scope());
        } else if (fact instanceof Fact.TradingStatusChanged status && status.trading()) {
            haltedSymbols.remove(status.symbol());
        } else if (fact instanceof Fact.TradingStatusChanged status) {
            haltedSymbols.add(status.symbol());
        } else if (fact instanceof Fact.PositionSet set && !forConsole) {
            positions.set(set);
        }
    }

    public AlertLog alerts() {
        return alerts;
    }

    public long idEpoch() {
        return idEpoch;
    }

    /** Live parents and those not yet retired, oldest first. */
    public Collection<Parent> parents() {
        return Collections.unmodifiableCollection(parents);
    }

    public int liveParentCount() {
        return parents.size() - finished.size();
    }

    /** The parents that are finished but not retired, in the order in which they finished. */
    public Collection<Parent> finishedParents() {
        return Collections.unmodifiableCollection(finished);
    }

    /** Those parents and their children, counted together. */
    public long finishedOrderCount() {
        return finishedOrderCount;
    }

    public @Nullable Parent parent(String parentId) {
        return parents.get(parentId);
    }

    /** The parent that has had this ClOrdID. Clients have separate ids, and cannot reach each other's orders. */
    public @Nullable Parent parent(String client, String clOrdId) {
        return parentsByClOrdId.get(new Key(client, clOrdId));
    }

    public Parent parentOf(Child child) {
        return known(child.parentId());
    }

    /** The child that has had this ClOrdID, on its order or on a cancel or replace. */
    public @Nullable Child child(String clOrdId) {
        return children.get(clOrdId);
    }

    /** Likewise among the retired children, as far as they are kept. Its parent may have been retired since. */
    public Child.@Nullable State retiredChild(String clOrdId) {
        return children.get(clOrdId) == null ? children.retired.find(clOrdId) : null;
    }

    /** The children of live parents, less those that are retired. */
    public long liveParentsChildCount() {
        return children.count() - (finishedOrderCount - finished.size());
    }

    public boolean isUsed(String client, String clOrdId) {
        return parent(client, clOrdId) != null
                || spentIds.contains(client, clOrdId)
                || isSpentSinceRenewal(client, clOrdId);
    }

    /** Whether it is the id of a denied request or a retired parent, since the client's ids were last renewed. */
    public boolean isSpentSinceRenewal(String client, String clOrdId) {
        return spentIds.contains(client, dated(client, clOrdId));
    }

    /** When the ClOrdIDs of the client's session were last renewed; 0 if never. */
    public long renewedNanos(String client) {
        Fact.ClOrdIdsRenewed renewal = renewals.get(ClientNames.hubOf(client));
        return renewal == null ? 0 : renewal.timeNanos();
    }

    /** The hub itself and the firms behind it, of those that have a position. */
    public Set<String> clientsOf(String hub) {
        return positions.clientsOf(hub);
    }

    /** The sum of the positions of a hub and its firms. */
    public Position totalPosition(String hub, String symbol) {
        return positions.ofHub(hub, symbol);
    }

    public Baskets baskets() {
        return baskets;
    }

    public Position position(String client, String symbol) {
        return positions.ofClient(client, symbol);
    }

    public Collection<Position> positions() {
        return positions.ofClients();
    }

    public AccountPositions accounts() {
        return positions.accounts;
    }

    /** How many positions clients have. It only rises, so it tells when there is a new one. */
    public int positionCount() {
        return positions.clientPositionCount();
    }

    /** Whether the feed's last word on an instrument was that it does not trade. */
    public boolean isHalted(String symbol) {
        return haltedSymbols.contains(symbol);
    }

    public List<Fact.KillSwitchThrown> killSwitches() {
        return List.copyOf(killSwitches.values());
    }

    /** A kill switch that covers this client in this instrument, if any is on. */
    public Fact.@Nullable KillSwitchThrown killSwitch(String client, String symbol) {
        if (killSwitches.isEmpty()) {
            return null;
        }
        for (Fact.KillSwitchThrown thrown : killSwitches.values()) {
            if (thrown.scope().covers(client, symbol)) {
                return thrown;
            }
        }
        return null;
    }

    /** Likewise, but a switch on either leg of a listed spread covers the spread too. */
    public Fact.@Nullable KillSwitchThrown killSwitch(String client, Instrument instrument) {
        Fact.KillSwitchThrown thrown = killSwitch(client, instrument.symbol());
        if (thrown == null && instrument.kind() instanceof Instrument.Spread spread) {
            thrown = killSwitch(client, spread.leg1());
            return thrown == null ? killSwitch(client, spread.leg2()) : thrown;
        }
        return thrown;
    }

    private void saveParentsOf(Fact fact) {
        frozen.removeIf(FrozenParents::isReleased);
        for (FrozenParents earlier : frozen) {
            if (fact instanceof Fact.BasketCompleted completed) {
                baskets.withId(completed.basketId()).legs().forEach(earlier::save);
            } else if (fact instanceof Fact.OfParent change && !(fact instanceof Fact.ParentAccepted)) {
                earlier.save(known(change.parentId()));
            }
        }
    }

    private void change(Parent parent, Fact.OfParent fact) {
        long filledBefore = parent.filledQty();
        long exposedBefore = exposedQty(parent);
        long reservedBefore = parent.reservedQty();
        countIncrease(parent.basket(), -1);
        if (fact instanceof Fact.OfChild ofChild) {
            children.apply(ofChild, parent);
        } else if (fact instanceof Fact.ChildRetired retired) {
            children.retire(retired.childId(), parent);
        } else if (fact instanceof Fact.ChildRecalled recalled) {
            children.add(parent.recall(recalled.child()));
            finishedOrderCount += parent.isLive() ? 0 : 1;
        } else {
            parent.apply(fact);
            Parent.Request request = parent.request();
            if (fact instanceof Fact.ParentFinished) {
                addFinished(parent);
            } else if (request != null && !forConsole) {
                parentsByClOrdId.put(new Key(parent.client(), request.clOrdId()), parent);
            }
        }
        count(
                parent,
                parent.filledQty() - filledBefore,
                exposedQty(parent) - exposedBefore,
                parent.reservedQty() - reservedBefore);
        countIncrease(parent.basket(), 1);
    }

    /** Adds a legged spread's pending increase to its legs' positions. A sign of -1 takes it out again. */
    private void countIncrease(@Nullable Basket basket, int sign) {
        if (basket != null && basket.isBeingAmended()) {
            basket.legs().forEach(leg -> count(leg, 0, sign * basket.pendingIncreaseQty(leg), 0));
        }
    }

    private void count(Parent parent, long filledQty, long workingQty, long inFlightQty) {
        if (!forConsole) {
            positions.count(parent, filledQty, workingQty, inFlightQty);
        }
    }

    /** The most that the parent could still fill, counting an increase that is only pending. */
    private static long exposedQty(Parent parent) {
        Terms pending = parent.pendingTerms();
        long pendingLeavesQty = pending == null ? 0 : pending.qty() - parent.filledQty();
        return Math.max(Math.max(parent.leavesQty(), pendingLeavesQty), parent.reservedQty());
    }

    private void add(Parent parent) {
        parents.put(parent.id(), parent);
        // Where ids are reused from day to day, a live parent keeps its id; otherwise the newer one has it.
        for (String id : forConsole ? List.<String>of() : parent.clOrdIds()) {
            parentsByClOrdId.merge(
                    new Key(parent.client(), id), parent, (older, newer) -> older.isLive() ? older : newer);
        }
        parent.children().forEach(children::add);
        count(parent, 0, exposedQty(parent), parent.reservedQty());
    }

    private void addFinished(Parent parent) {
        finished.put(parent.id(), parent);
        finishedOrderCount += 1 + parent.children().size();
    }

    private void retire(Parent parent) {
        parents.delete(parent.id());
        baskets.retire(parent);
        finished.delete(parent.id());
        finishedOrderCount -= 1 + parent.children().size();
        for (String clOrdId : parent.clOrdIds()) {
            parentsByClOrdId.remove(new Key(parent.client(), clOrdId), parent);
            if (!forConsole && parent.accepted().timeNanos() >= renewedNanos(parent.client())) {
                spend(parent.client(), clOrdId);
            }
        }
        parent.children().forEach(children::remove);
        if (parent.hasRetiredChildren() && parents.stream().noneMatch(Parent::hasRetiredChildren)) {
            children.retired.clear();
        }
    }

    private void spend(String client, String clOrdId) {
        spentIds.add(client, dated(client, clOrdId));
    }

    /** An id with the time of the last renewal, so that ids spent before it no longer match. */
    private String dated(String client, String clOrdId) {
        long renewedNanos = renewedNanos(client);
        return renewedNanos == 0 ? clOrdId : clOrdId + '\001' + renewedNanos;
    }

    private Parent known(String parentId) {
        return Objects.requireNonNull(parents.get(parentId), () -> "no parent " + parentId);
    }
}
