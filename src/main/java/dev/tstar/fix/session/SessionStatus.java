package dev.tstar.fix.session;

import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;

/**
 * How a session stands.
 *
 * @param name its TargetCompID, or {@code role:TargetCompID} where two sessions share that
 * @param loggedOn for a venue, also that both sides have caught up with each other's messages
 * @param enabled false while an operator keeps it logged out
 * @param owedReports reports that wait for the peer to log on
 * @param port the one that it listens on or connects to
 */
public record SessionStatus(
        String name,
        Role role,
        boolean loggedOn,
        boolean enabled,
        int nextSenderSeqNum,
        int nextTargetSeqNum,
        int owedReports,
        int port) {

    /** On a server that is not active, and so knows no numbers. */
    public static SessionStatus idle(FixConfig config, SessionConfig session) {
        return new SessionStatus(nameOf(config, session), session.role(), false, true, 0, 0, 0, session.port());
    }

    static String nameOf(FixConfig config, SessionConfig session) {
        boolean shared = config.sessions().stream()
                .anyMatch(other ->
                        other.role() != session.role() && other.targetCompId().equals(session.targetCompId()));
        return (shared ? session.role().label() + ":" : "") + session.targetCompId();
    }
}
