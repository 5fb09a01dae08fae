package dev.tstar.fix.session;

import java.util.HashMap;
import java.util.Map;

/** The ports that a reload needs and the server does not have. They are opened first, so that one that is taken refuses it. */
public final class NewPorts {
    final Map<Integer, Acceptor> byPort = new HashMap<>();

    /** Closes them again, if the reload is refused. */
    public void close() {
        byPort.values().forEach(Acceptor::close);
        byPort.clear();
    }
}
