package dev.tstar.system;

import dev.tstar.core.engine.api.ClientInput;
import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.OperatorInput;
import dev.tstar.core.engine.api.VenueInput;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Scope;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** One seed's story: half a minute of orders and faults, then time for everything to come to rest. */
final class World {
    private static final long BUSY_MILLIS = 30_000;
    private static final long CALM_NANOS = 10 * Nanos.MINUTE;
    private static final Runnable NOTHING = () -> {};

    private final Timeline time;
    private final SimulatedFeed feed;
    private final SimulatedSession wire;
    private final SimulatedVenue venue;
    private final SimulatedOms oms;
    private final SimulatedServer context;
    private final List<ClientInput> unconsumed = new ArrayList<>();
    private boolean linked;

    World(long seed, Disk disk, Bug bug) {
        time = new Timeline(seed);
        double faultRate = time.oneOf(List.of(0.0, 0.03, 0.1, 0.25));
        feed = new SimulatedFeed(time);
        wire = new SimulatedSession(time, faultRate);
        venue = new SimulatedVenue(time, wire, faultRate);
        oms = new SimulatedOms(time, venue, feed);
        context = new SimulatedServer(
                time,
                disk,
                bug,
                new SimulatedServer.Peers(oms::receive, this::toVenue, this::answerSnapshotRequest, this::crashed));
    }

    void run() {
        restart();
        repeat(100, () -> tell(feed.next()));
        repeat(60, venue::stir);
        repeat(time.between(2, 14), this::request);
        repeat(time.between(0, 3), this::dropLink);
        repeat(time.between(0, 3), context::doom);
        repeat(time.between(0, 2), this::operate);
        time.runUntil(time.now() + BUSY_MILLIS * Nanos.MILLISECOND + CALM_NANOS);
        oms.checkAtTheEnd();
    }

    private void repeat(long times, Runnable action) {
        for (long i = 0; i < times; i++) {
            time.within(BUSY_MILLIS, action);
        }
    }

    private void tell(Input input) {
        context.accept(input, NOTHING);
    }

    private void request() {
        ClientInput request = oms.nextRequest();
        unconsumed.add(request);
        deliver(request);
    }

    private void deliver(ClientInput request) {
        context.accept(request, () -> unconsumed.remove(request));
    }

    private void operate() {
        if (time.chance(0.3)) {
            tell(new OperatorInput.Kill("desk", Scope.EVERYTHING, "drill"));
            time.within(5_000, () -> tell(new OperatorInput.Lift("desk", Scope.EVERYTHING)));
        } else if (!oms.parentIds().isEmpty()) {
            // Not a write-off, which is the operator's word against the venue's.
            OperatorInput.Action action =
                    time.oneOf(List.copyOf(EnumSet.complementOf(EnumSet.of(OperatorInput.Action.WRITE_OFF))));
            tell(new OperatorInput.OnParent("desk", time.oneOf(oms.parentIds()), action));
        }
    }

    private void toVenue(VenueRequest request) {
        if (linked) {
            venue.receive(request);
            oms.checkExposure(request.parent().parentId());
        }
    }

    private void answerSnapshotRequest(String symbol) {
        time.within(50, () -> tell(feed.snapshot(symbol)));
    }

    private void dropLink() {
        if (linked) {
            unlink();
            tell(new VenueInput.Down(SimulatedVenue.NAME));
            time.within(12_000, this::link);
        }
    }

    private void unlink() {
        linked = false;
        wire.disconnect();
        venue.loseSomeRequests();
    }

    private void link() {
        if (!linked && context.isUp()) {
            linked = true;
            tell(new VenueInput.Up(SimulatedVenue.NAME));
            wire.connect(context::accept, time.chance(0.4));
        }
    }

    private void crashed() {
        unlink();
        time.within(6_000, this::restart);
    }

    private void restart() {
        context.start();
        List.copyOf(unconsumed).forEach(this::deliver);
        SimulatedFeed.INSTRUMENTS.forEach(instrument -> answerSnapshotRequest(instrument.symbol()));
        time.within(100, this::link);
    }
}
