package dev.tstar.system;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The session from the venue to the server. It delays, reorders and repeats reports. At a logon it resends those that
 * the server had not made durable, unless a sequence reset loses them.
 */
final class SimulatedSession {
    private final Timeline time;
    private final VenueProfile profile;
    private final List<Message> unconfirmed = new ArrayList<>();
    private BiConsumer<Input, Runnable> server;
    private int connection;
    private long fenceNanos;

    /** {@code onLoss} is null for busts and corrections, which are never lost and never overtaken. */
    private record Message(VenueInput input, Runnable onLoss) {}

    SimulatedSession(Timeline time, VenueProfile profile) {
        this.time = time;
        this.profile = profile;
    }

    boolean isQuiet() {
        return unconfirmed.isEmpty();
    }

    void send(VenueInput input) {
        send(input, () -> {});
    }

    void send(VenueInput input, Runnable onLoss) {
        post(new Message(input, onLoss));
    }

    void sendCorrection(VenueInput input) {
        post(new Message(input, null));
    }

    void connect(BiConsumer<Input, Runnable> receiver, boolean reset) {
        server = receiver;
        if (reset) {
            unconfirmed.stream()
                    .filter(message -> message.onLoss() != null)
                    .forEach(message -> message.onLoss().run());
            unconfirmed.removeIf(message -> message.onLoss() != null);
        }
        List.copyOf(unconfirmed).forEach(this::deliver);
    }

    void disconnect() {
        server = null;
        connection++;
        fenceNanos = 0;
    }

    private void post(Message message) {
        unconfirmed.add(message);
        if (server == null) {
            return;
        }
        long maxMillis = !time.chance(profile.faultRate()) ? 3 : profile.has(Habit.SLOW) ? 12_000 : 4_000;
        long dueNanos = Math.max(fenceNanos, time.now() + time.nanosUpTo(maxMillis));
        if (message.onLoss() == null || profile.traits().answersInOrder() || profile.faultRate() == 0) {
            fenceNanos = dueNanos;
        }
        deliverAt(dueNanos, message);
        if (time.chance(profile.faultRate())) {
            deliverAt(dueNanos + time.nanosUpTo(3_000), message);
        }
    }

    private void deliverAt(long nanos, Message message) {
        int sentOn = connection;
        time.at(nanos, () -> {
            if (sentOn == connection) {
                deliver(message);
            }
        });
    }

    private void deliver(Message message) {
        server.accept(message.input(), () -> unconfirmed.removeIf(other -> other == message));
    }
}
