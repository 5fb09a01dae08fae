package dev.tstar.fix.config;

import dev.tstar.core.market.Instrument;
import java.time.Duration;
import java.util.List;

/**
 * The part of a server's configuration that its FIX sessions need.
 *
 * @param logonDeadline how long a new connection may take to send its Logon
 * @param maxPendingLogons how many connections may be waiting to log on at one port
 */
public record FixConfig(
        List<SessionConfig> sessions, List<Instrument> instruments, Duration logonDeadline, int maxPendingLogons) {
    public List<Instrument> instrumentsFedBy(SessionConfig feed) {
        return instruments.stream()
                .filter(instrument -> feed.feed().carries(instrument.symbol()))
                .toList();
    }
}
