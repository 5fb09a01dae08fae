package dev.tstar.core.engine.context;

import com.google.common.base.Strings;
import com.google.common.primitives.Longs;
import dev.tstar.core.engine.api.VenueTraits;
import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Ledger;
import java.time.Instant;
import java.util.Objects;

/**
 * ClOrdIDs of twelve digits, for venues that take no others. Each is the milliseconds since 2020, or one more than the
 * last if that is higher. The last before a restart is read from the ledger's children.
 */
final class NumericIds {
    private static final long ORIGIN_NANOS = Nanos.of(Instant.parse("2020-01-01T00:00:00Z"));

    private long last;

    NumericIds(Ledger ledger) {
        last = ledger.parents().stream()
                .flatMap(parent -> parent.children().stream())
                .flatMap(child -> child.clOrdIds().stream())
                .mapToLong(id -> Objects.requireNonNullElse(Longs.tryParse(id), 0L))
                .max()
                .orElse(0);
    }

    String next(long nowNanos) {
        last = Math.max(last + 1, (nowNanos - ORIGIN_NANOS) / Nanos.MILLISECOND);
        return Strings.padStart(Long.toString(last), VenueTraits.MIN_CL_ORD_ID_LENGTH, '0');
    }
}
