package dev.tstar.fix.certify;

import com.google.common.net.HostAndPort;
import dev.tstar.core.market.Instrument;
import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a certification will do.
 *
 * @param account as an OMS would give it
 * @param priceTicks where the order rests; null to go by the book
 * @param distanceTicks how far below the bid it then rests; null for 1% of the bid, and at least 20 ticks
 * @param timeout for each answer
 */
public record CertifyPlan(
        FixConfig config,
        Instrument instrument,
        @Nullable String account,
        long qty,
        @Nullable Long priceTicks,
        @Nullable Long distanceTicks,
        Duration timeout) {
    private static final long LEAST_DISTANCE_TICKS = 20;

    /** For the user to agree to, before anything is sent. */
    public String describe() {
        String price = priceTicks != null
                ? "at " + instrument.tickSize().price(priceTicks).toPlainString()
                : distanceTicks != null
                        ? distanceTicks + " ticks below the bid"
                        : "1% (20 ticks or more) below the bid";
        return """
                This will log on to %s and to %s, and then:
                  subscribe to %s
                  send a day order to buy %d %s, %s
                  replace it, to %s
                  ask for its status, and cancel it
                  ask about an order that was never sent
                  log out of the venue, and on again
                A step that the dialect leaves out is skipped. The order is real, and could trade: use a test system.

                """.formatted(
                                address(venue()),
                                address(feed()),
                                instrument.symbol(),
                                qty,
                                instrument.symbol(),
                                price,
                                qty > instrument.minQty() ? "cut it by a lot" : "move it a tick lower")
                + new DialectPreview(venue(), List.of(instrument), account).examples()
                + new DialectPreview(feed(), List.of(instrument), null).examples();
    }

    SessionConfig venue() {
        return config.sessions().stream()
                .filter(session ->
                        session.role() == Role.VENUE && session.targetCompId().equals(instrument.venue()))
                .findAny()
                .orElseThrow();
    }

    SessionConfig feed() {
        return config.sessions().stream()
                .filter(session ->
                        session.role() == Role.MARKET_DATA && session.feed().carries(instrument.symbol()))
                .findAny()
                .orElseThrow();
    }

    /** The configuration, less every session and instrument that the test does not need. */
    FixConfig narrowed() {
        return new FixConfig(
                List.of(venue(), feed()), List.of(instrument), config.logonDeadline(), config.maxPendingLogons());
    }

    /** Empty if there is no price that is known to be below the market. */
    OptionalLong restingTicks(OptionalLong bidTicks) {
        if (bidTicks.isEmpty()) {
            return priceTicks == null ? OptionalLong.empty() : OptionalLong.of(priceTicks);
        }
        long bid = bidTicks.getAsLong();
        long distance = distanceTicks != null ? distanceTicks : Math.max(LEAST_DISTANCE_TICKS, Math.abs(bid) / 100);
        long price = priceTicks != null ? priceTicks : bid - distance;
        boolean positive = price > 1 || instrument.kind() instanceof Instrument.Spread;
        return price < bid && positive ? OptionalLong.of(price) : OptionalLong.empty();
    }

    private static String address(SessionConfig session) {
        return session.targetCompId() + " at " + HostAndPort.fromParts(session.host(), session.port());
    }
}
