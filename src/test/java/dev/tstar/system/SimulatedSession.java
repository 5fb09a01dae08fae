package dev.tstar.system;

import dev.tstar.core.engine.api.Input;
import dev.tstar.core.engine.api.VenueInput;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The session from the venue to the router. It delays, reorders and repeats; it sends again what the router had not
 * made durable, unless a sequence reset wipes that.
 */
final class SimulatedSession {
    private final Timeline time;
    private final double faultRate;
    private final List<Letter> unconfirmed = new ArrayList<>();
    private BiConsumer<Input, Runnable> router;
    private int connection;
    private long fenceNanos;

    /** {@code alone} is for busts and corrections, which neither pass other reports nor are lost. */
    private record Letter(VenueInput input, boolean alone) {}

    SimulatedSession(Timeline time, double faultRate) {
        this.time = time;
        this.faultRate = faultRate;
    }

    boolean isQuiet() {
        return unconfirmed.isEmpty();
    }

    void send(VenueInput input) {
        post(new Letter(input, false));
    }

    void sendAlone(VenueInput input) {
        post(new Letter(input, true));
    }

    void connect(BiConsumer<Input, Runnable> receiver, boolean reset) {
        router = receiver;
        if (reset) {
            unconfirmed.removeIf(letter -> !letter.alone());
        }
        List.copyOf(unconfirmed).forEach(this::deliver);
    }

    void disconnect() {
        router = null;
        connection++;
    }

    private void post(Letter letter) {
        unconfirmed.add(letter);
        if (router == null) {
            return;
        }
        long dueNanos = Math.max(fenceNanos, time.now() + time.nanosUpTo(time.chance(faultRate) ? 4_000 : 3));
        if (letter.alone()) {
            fenceNanos = dueNanos;
        }
        deliverAt(dueNanos, letter);
        if (time.chance(faultRate)) {
            deliverAt(dueNanos + time.nanosUpTo(3_000), letter);
        }
    }

    private void deliverAt(long nanos, Letter letter) {
        int sentOn = connection;
        time.at(nanos, () -> {
            if (sentOn == connection) {
                deliver(letter);
            }
        });
    }

    private void deliver(Letter letter) {
        router.accept(letter.input(), () -> unconfirmed.removeIf(other -> other == letter));
    }
}
