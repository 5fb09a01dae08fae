package dev.tstar.core.order.audit;

import dev.tstar.core.order.Fact;
import dev.tstar.core.order.Outcome;
import dev.tstar.core.order.Parent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something other than ordinary trading: a denial, an amendment, a bust, an operator's action, an alert.
 *
 * @param sequence its place among the journal's facts
 * @param by the client or operator, where one acted
 */
public record AuditEvent(long sequence, long timeNanos, String kind, String by, String order, String detail) {
    private record What(String kind, String by, String detail) {}

    /** {@code parent} is as it was before the fact. */
    public static Optional<AuditEvent> of(long sequence, Fact fact, @Nullable Parent parent) {
        What what = parent != null && fact instanceof Fact.OfParent ? ofParent(fact, parent) : ofServer(fact);
        String order = parent != null
                ? parent.accepted().clOrdId()
                : fact instanceof Fact.RequestDenied denied ? denied.clOrdId() : "";
        return Optional.ofNullable(what)
                .map(known -> new AuditEvent(sequence, fact.timeNanos(), known.kind, known.by, order, known.detail));
    }

    private static @Nullable What ofServer(Fact fact) {
        if (fact instanceof Fact.Started) {
            return new What("started", "", "");
        } else if (fact instanceof Fact.RequestDenied denied) {
            return new What(
                    "denied",
                    denied.client(),
                    denied.request() + ": " + denied.denial().describe());
        } else if (fact instanceof Fact.BasketDenied denied) {
            return new What(
                    "denied",
                    denied.client(),
                    "basket " + denied.name() + ": " + denied.denial().describe());
        } else if (fact instanceof Fact.KillSwitchThrown thrown) {
            return new What("kill switch on", thrown.by(), thrown.scope().describe() + ": " + thrown.reason());
        } else if (fact instanceof Fact.KillSwitchLifted lifted) {
            return new What("kill switch off", lifted.by(), lifted.scope().describe());
        } else if (fact instanceof Fact.PositionSet set) {
            String account = set.account() == null ? "" : " (account " + set.account() + ")";
            return new What(
                    "position set", set.by(), set.client() + account + " in " + set.symbol() + " to " + set.netQty());
        } else if (fact instanceof Fact.TradingStatusChanged status) {
            return new What(status.trading() ? "trading resumed" : "trading halted", "", status.symbol());
        } else if (fact instanceof Fact.AlertRaised raised) {
            return new What("alert", "", raised.alert() + ": " + raised.text());
        } else if (fact instanceof Fact.AlertsAcknowledged seen) {
            List<Long> ids = seen.alertIds();
            return new What(
                    "acknowledged", seen.by(), ids.size() == 1 ? "alert " + ids.get(0) : ids.size() + " alerts");
        } else if (fact instanceof Fact.OperatorActed acted) {
            return new What("operator", acted.by(), acted.action());
        }
        return null;
    }

    private static @Nullable What ofParent(Fact fact, Parent parent) {
        if (fact instanceof Fact.AmendRequested asked) {
            return new What("amend requested", parent.client(), "as " + asked.clOrdId());
        } else if (fact instanceof Fact.ParentAmended amended) {
            return new What("amended", "", "as " + amended.clOrdId() + ": " + Wording.terms(parent, amended.terms()));
        } else if (fact instanceof Fact.RestatementRequested asked) {
            return new What("amend requested", asked.by(), Wording.terms(parent, asked.terms()));
        } else if (fact instanceof Fact.RestatementDenied denied) {
            return new What(
                    "denied", denied.by(), "amendment: " + denied.denial().describe());
        } else if (fact instanceof Fact.CancelRequested asked) {
            return new What("cancel requested", parent.client(), "as " + asked.clOrdId());
        } else if (fact instanceof Fact.RequestDropped dropped) {
            return new What("request dropped", "", dropped.denial().describe());
        } else if (fact instanceof Fact.ParentHeld held) {
            return new What("held", "", Wording.of(held.hold()));
        } else if (fact instanceof Fact.ParentReleased released) {
            return new What("released", "", "no longer " + Wording.of(released.hold()));
        } else if (fact instanceof Fact.ParentFinished end && end.outcome() != Outcome.FILLED) {
            String progress = parent.filledQty() + " of " + parent.terms().qty() + " filled";
            return new What(
                    Wording.of(end.outcome()), "", progress + (end.text().isEmpty() ? "" : ": " + end.text()));
        } else if (fact instanceof Fact.ChildClosed closed && closed.outcome() == Outcome.REJECTED) {
            return new What("child rejected", "", closed.childId() + ": " + closed.text());
        } else if (fact instanceof Fact.FillCorrected fix) {
            String execution = "execution " + fix.venueExecRefId() + " of " + fix.childId();
            return fix.qty() == 0
                    ? new What("bust", "", execution + ", for " + -fix.qtyChange())
                    : new What(
                            "correction",
                            "",
                            execution + " is now " + fix.qty() + " at "
                                    + parent.contract().show(fix.price()));
        }
        return null;
    }
}
