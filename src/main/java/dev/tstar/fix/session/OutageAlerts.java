package dev.tstar.fix.session;

import dev.tstar.core.market.Nanos;
import dev.tstar.core.order.Alert;
import quickfix.Session;

/** Raises an alert when a venue's or a feed's session drops, and another when it is back. */
final class OutageAlerts {
    private final FixSession session;
    private long downSinceNanos = Nanos.NEVER;

    OutageAlerts(FixSession session) {
        this.session = session;
    }

    /** A logout by an operator, for a shutdown or at the end of the session's hours is no outage. */
    void onLogout() {
        Session quickFix = session.session;
        if (quickFix.isLoggedOn() && quickFix.isEnabled() && quickFix.isSessionTime()) {
            downSinceNanos = session.host.nowNanos();
            session.alert(Alert.SESSION_DOWN, "is down; the server keeps trying to log on");
        }
    }

    void onLogon() {
        if (downSinceNanos != Nanos.NEVER) {
            long seconds = (session.host.nowNanos() - downSinceNanos) / Nanos.SECOND;
            downSinceNanos = Nanos.NEVER;
            session.alert(Alert.SESSION_UP, "is back after " + seconds + " s");
        }
    }
}
