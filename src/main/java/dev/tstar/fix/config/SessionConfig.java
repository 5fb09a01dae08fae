package dev.tstar.fix.config;

import dev.tstar.core.order.ClientNames;
import dev.tstar.fix.dialect.Dialect;
import dev.tstar.fix.spec.FixVersion;
import dev.tstar.text.Place;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/**
 * One {@code [SESSION]}, with the defaults filled in. Options that do not apply to its role are at their defaults.
 *
 * @param host the address to listen on, or the host to connect to
 * @param childTags fields added to every order message to a venue; SenderSubID(50) belongs in the header
 * @param maxGroupEntries in one market data message
 * @param maxQueuedBytes what may wait for a slow reader before it is disconnected
 * @param quickfix everything for QuickFIX/J but its store, log and dictionary; holds key store passwords
 */
public record SessionConfig(
        Place place,
        Role role,
        String senderCompId,
        String targetCompId,
        String host,
        int port,
        Access access,
        Client client,
        FeedOptions feed,
        Map<Integer, String> childTags,
        int maxMessageBytes,
        int maxGroupEntries,
        int maxQueuedBytes,
        Map<String, String> quickfix,
        VenueOptions venue,
        Dialect dialect) {

    /**
     * Options of OMS and drop-copy sessions.
     *
     * @param algoReportTags whether reports carry 847 and 7101 to 7104
     * @param copied the clients whose reports a drop copy gets; empty for all
     * @param maxResendAge a resent order that was first sent longer ago is denied
     * @param legFills whether a listed spread's fills are reported for each leg too
     */
    public record Client(
            boolean cancelOnDisconnect,
            boolean algoReportTags,
            Set<String> copied,
            Duration maxResendAge,
            ClOrdIdScope clOrdIdScope,
            boolean legFills) {
        public boolean sees(String client) {
            return copied.isEmpty() || copied.stream().anyMatch(owner -> ClientNames.covers(owner, client));
        }
    }

    public FixVersion version() {
        return FixVersion.named(quickfix.getOrDefault("BeginString", "")).orElse(FixVersion.FIX_44);
    }

    /** Unique among the sessions, such as {@code TSTAR->OMS}. */
    public String name() {
        return senderCompId + "->" + targetCompId;
    }

    @Override
    public String toString() {
        return role.label() + " " + name();
    }
}
