package dev.tstar.fix.session;

import dev.tstar.fix.config.FixConfig;
import dev.tstar.fix.transport.Network;
import dev.tstar.journal.CommitBuffer;

/** What the sessions of an active server share. */
record SessionContext(FixConfig config, EngineHost host, CommitBuffer commits, Network network, MessageLog messages) {}
