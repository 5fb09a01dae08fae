package dev.tstar.system;

import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.core.engine.api.VenueRequest.Kind;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Nanos;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The way from the server to the venue. It holds requests to the venue's traits, and delays and loses them. */
final class VenueGateway {
    private final Timeline time;
    private final VenueProfile profile;
    private final SimulatedVenue venue;
    private final Set<String> clOrdIds = new HashSet<>();
    private final Deque<Long> lastSecondNanos = new ArrayDeque<>();
    private final List<String> awaitingGapFill = new ArrayList<>();
    private final List<String> gapFilled = new ArrayList<>();
    private long busyUntilNanos;

    VenueGateway(Timeline time, VenueProfile profile, SimulatedVenue venue) {
        this.time = time;
        this.profile = profile;
        this.venue = venue;
    }

    void receive(VenueRequest request) {
        checkTraits(request);
        VenueOrder order = request.kind() == Kind.NEW ? venue.expect(request) : null;
        if (time.chance(profile.faultRate() / 5)) {
            // The session delivered it, and the venue mislaid it.
            if (order != null) {
                order.lost = true;
            }
            return;
        }
        boolean slow = profile.has(Habit.SLOW) && time.chance(0.05);
        long dueNanos = time.now() + time.nanosUpTo(slow ? 45_000 : time.chance(profile.faultRate()) ? 1_500 : 3);
        if (profile.traits().answersInOrder() || profile.equals(VenueProfile.ORDINARY)) {
            busyUntilNanos = Math.max(busyUntilNanos, dueNanos);
            dueNanos = busyUntilNanos;
        }
        time.at(dueNanos, () -> venue.handle(request, order));
    }

    /** The request has a sequence number in the journal, and never reached the venue. */
    void lose(VenueRequest request) {
        if (request.kind() == Kind.NEW) {
            awaitingGapFill.add(request.clOrdId());
        }
    }

    /** The orders that have had a gap fill, as of this logon. After a reset the venue asks for nothing. */
    List<String> logOn(boolean reset) {
        gapFilled.addAll(reset ? List.of() : awaitingGapFill);
        awaitingGapFill.clear();
        lastSecondNanos.clear();
        return List.copyOf(gapFilled);
    }

    private void checkTraits(VenueRequest request) {
        VenueTraits traits = profile.traits();
        Kind kind = request.kind();
        Always.holds(kind == Kind.STATUS || clOrdIds.add(request.clOrdId()), "no ClOrdID repeats", request);
        Always.holds(
                (kind != Kind.STATUS || traits.takesStatusRequests())
                        && (kind != Kind.REPLACE || traits.takesReplaces())
                        && (!request.immediate() || traits.takesIoc())
                        && (!traits.digitsOnlyClOrdIds()
                                || request.clOrdId().chars().allMatch(Character::isDigit)),
                "the venue gets only what it takes",
                request);
        lastSecondNanos.add(time.now());
        while (lastSecondNanos.peek() <= time.now() - Nanos.SECOND) {
            lastSecondNanos.poll();
        }
        Always.holds(lastSecondNanos.size() <= traits.maxMessagesPerSecond(), "the message rate holds", request);
    }
}
