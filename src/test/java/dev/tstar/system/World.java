package dev.tstar.system;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.ClientMessage;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.OperatorInput.Action;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Hold;
import dev.tstar.core.order.Parent;
import dev.tstar.core.order.Scope;
import dev.tstar.core.params.AlgoParams;
import java.util.ArrayList;
import java.util.List;

/** One seed's story: half a minute of orders and faults, then time for everything to come to rest. */
final class World implements SimulatedServer.Peers {
    private static final long BUSY_MILLIS = 30_000;
    private static final int OPERATOR_ROUNDS = 5;
    private static final long ROUND_NANOS = 2 * Nanos.MINUTE;

    private final Timeline time;
    private final VenueProfile profile;
    private final SimulatedFeed feed;
    private final SimulatedSession session;
    private final SimulatedVenue venue;
    private final VenueGateway gateway;
    private final Promises promises;
    private final LeggingBound legging;
    private final SimulatedOms oms;
    private final SimulatedServer server;
    private final List<ClientInput> unconsumed = new ArrayList<>();
    private boolean loggedOn;

    /** The line is dead, and the server may not have noticed. */
    private boolean cut = true;

    World(long seed, Disk disk, Bug bug) {
        time = new Timeline(seed);
        profile = VenueProfile.random(time);
        server = new SimulatedServer(time, disk, bug, profile.traits(), this);
        feed = new SimulatedFeed(time, time.oneOf(List.of(0.0, 0.03, 0.1)), server::tellTogether);
        session = new SimulatedSession(time, profile);
        venue = new SimulatedVenue(time, session, profile);
        gateway = new VenueGateway(time, profile, venue);
        promises = new Promises(profile, venue);
        legging = new LeggingBound(profile, venue);
        oms = new SimulatedOms(time, promises, feed);
    }

    VenueProfile profile() {
        return profile;
    }

    void run() {
        restart();
        repeat(100, feed::next);
        repeat(60, venue::stir);
        repeat(time.between(2, 14), this::request);
        // An outage of 10 s parks a parent at any venue, so the ordinary one has a single, shorter outage.
        boolean ordinary = profile.equals(VenueProfile.ORDINARY);
        repeat(ordinary ? 1 : time.between(0, 3), ordinary && time.chance(0.7) ? server::doom : this::cutLine);
        repeat(ordinary ? 0 : time.between(0, 3), server::doom);
        repeat(time.between(0, 2), this::operate);
        time.runUntil(time.now() + BUSY_MILLIS * Nanos.MILLISECOND);
        for (int round = 0; round < OPERATOR_ROUNDS; round++) {
            time.runUntil(time.now() + ROUND_NANOS);
            writeOffWhatIsParked();
        }
        time.runUntil(time.now() + ROUND_NANOS);
        oms.checkAtTheEnd();
        server.engine()
                .markets()
                .forEach(market -> Always.holds(
                        market.fault() == null
                                || market.lastHeardNanos() == 0
                                || !market.fault().contains("no snapshot"),
                        "a void book is repaired unasked",
                        market));
    }

    @Override
    public void toOms(ClientMessage message) {
        oms.receive(message);
    }

    @Override
    public void toVenue(VenueRequest request) {
        if (cut) {
            gateway.lose(request);
        } else {
            gateway.receive(request);
            oms.checkExposure(request.parent().parentId());
            legging.checkVenue(request.parent().parentId());
        }
    }

    @Override
    public void lostInCrash(VenueRequest request) {
        gateway.lose(request);
    }

    @Override
    public void requestSnapshot(String symbol) {
        feed.requestSnapshot(symbol);
    }

    @Override
    public void onChildSent(Parent parent, Fact.ChildSent child) {
        feed.checkChild(parent.symbol(), child);
        legging.onChildSent(parent, child);
    }

    @Override
    public void onDurable(Fact fact) {
        promises.onDurable(fact);
        oms.onDurable(fact);
    }

    @Override
    public void onCrash() {
        promises.onCrash();
        disconnect();
        loggedOn = false;
        time.within(6_000, this::restart);
    }

    private void repeat(long times, Runnable action) {
        for (long i = 0; i < times; i++) {
            time.within(BUSY_MILLIS, action);
        }
    }

    private void request() {
        ClientInput request = oms.nextRequest();
        unconsumed.add(request);
        deliver(request);
    }

    private void deliver(ClientInput request) {
        server.accept(request, () -> unconsumed.remove(request));
    }

    private void operate() {
        if (time.chance(0.3)) {
            Scope scope = time.oneOf(List.of(Scope.EVERYTHING, new Scope(null, "DOWN")));
            server.tell(new OperatorInput.Kill("desk", scope, "drill"));
            time.within(5_000, () -> server.tell(new OperatorInput.Lift("desk", scope)));
        } else if (!oms.parentIds().isEmpty() && time.chance(0.3)) {
            server.tell(new OperatorInput.Amend(
                    "desk", time.oneOf(oms.parentIds()), time.between(1, 60), null, AlgoParams.NONE, time.chance(0.5)));
        } else if (!oms.parentIds().isEmpty()) {
            Action action = time.oneOf(List.of(Action.PAUSE, Action.RESUME, Action.CANCEL, Action.FINISH));
            server.tell(new OperatorInput.OnParent("desk", time.oneOf(oms.parentIds()), action));
        }
    }

    /** The operator first checks with the venue that nothing of the parent's is working there. */
    private void writeOffWhatIsParked() {
        for (Parent parent : server.engine() == null
                ? List.<Parent>of()
                : List.copyOf(server.engine().ledger().parents())) {
            if (parent.isLive()
                    && parent.isHeld(Hold.PARKED)
                    && venue.ordersOf(parent.id()).stream().allMatch(order -> order.leavesQty() == 0)) {
                server.tell(new OperatorInput.OnParent("desk", parent.id(), Action.WRITE_OFF));
            }
        }
    }

    private void cutLine() {
        if (cut) {
            return;
        }
        disconnect();
        time.within(1_500, () -> {
            if (loggedOn && cut) {
                loggedOn = false;
                server.tell(new VenueInput.Down(SimulatedVenue.NAME));
                time.at(
                        time.now()
                                + 20 * Nanos.MILLISECOND
                                + time.nanosUpTo(profile.equals(VenueProfile.ORDINARY) ? 6_000 : 12_000),
                        this::logOn);
            }
        });
    }

    private void disconnect() {
        cut = true;
        session.disconnect();
        venue.onDisconnect();
    }

    /** As the real session does, it delivers what is resent before it tells the engine that the venue is up. */
    private void logOn() {
        if (loggedOn || server.engine() == null) {
            return;
        }
        loggedOn = true;
        cut = false;
        boolean reset = profile.has(Habit.RESETS) && time.chance(0.7);
        if (reset) {
            venue.onReset();
            promises.onReset();
            server.tell(new VenueInput.SequenceReset(SimulatedVenue.NAME));
        }
        server.tell(new VenueInput.OrdersLost(SimulatedVenue.NAME, gateway.logOn(reset)));
        session.connect(server::accept, reset);
        server.tell(new VenueInput.Up(SimulatedVenue.NAME));
    }

    private void restart() {
        server.start();
        feed.logOn();
        List.copyOf(unconsumed).forEach(this::deliver);
        time.within(100, this::logOn);
    }
}
