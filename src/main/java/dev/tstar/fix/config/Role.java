package dev.tstar.fix.config;

import java.util.Locale;

/** What a FIX session is for. */
public enum Role {
    OMS,
    DROP_COPY,
    VENUE,
    MARKET_DATA;

    /** Whether the counterparty connects to us. */
    public boolean isAcceptor() {
        return this == OMS || this == DROP_COPY;
    }

    /** As {@code router.cfg} spells it. */
    public String label() {
        return name().replace("_", "").toLowerCase(Locale.ROOT);
    }
}
