package dev.tstar.fix.config;

import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Instrument;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The part of a server's configuration that its FIX sessions need.
 *
 * @param logonDeadline how long a new connection may take to send its Logon
 * @param maxPendingLogons how many connections may be waiting to log on at one port
 */
public record FixConfig(
        List<SessionConfig> sessions, List<Instrument> instruments, Duration logonDeadline, int maxPendingLogons) {
    /** By the venue's CompID. */
    public Map<String, VenueTraits> venueTraits() {
        return sessions.stream()
                .filter(session -> session.role() == Role.VENUE)
                .collect(Collectors.toUnmodifiableMap(
                        SessionConfig::targetCompId, session -> session.venue().traits()));
    }

    public List<Instrument> instrumentsTradedAt(SessionConfig venue) {
        return instruments.stream()
                .filter(instrument -> instrument.venue().equals(venue.targetCompId()))
                .toList();
    }

    public List<Instrument> instrumentsFedBy(SessionConfig feed) {
        return instruments.stream()
                .filter(instrument -> feed.feed().carries(instrument.symbol()))
                .toList();
    }
}
