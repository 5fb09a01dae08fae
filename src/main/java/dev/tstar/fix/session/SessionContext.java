package dev.tstar.fix.session;

import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;
import java.util.function.Supplier;

/** What the sessions of an active server share. */
record SessionContext(
        Supplier<FixConfig> current, EngineHost host, CommitBuffer commits, Network network, MessageLog messages) {
    /** The configuration as of the last reload. */
    FixConfig config() {
        return current.get();
    }
}
