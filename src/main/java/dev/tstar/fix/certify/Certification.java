package dev.tstar.fix.certify;

import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.SessionConfig;
import dev.tstar.fix.dialect.MessagePattern;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quickfix.field.MsgType;

/** Takes a venue and its feed through a short script. {@link OrderScript} has the steps that concern the order. */
public final class Certification {
    private final CertifyPlan plan;
    private final BareSessions sessions;
    private final Consumer<Finding> findings;

    private Certification(CertifyPlan plan, BareSessions sessions, Consumer<Finding> findings) {
        this.plan = plan;
        this.sessions = sessions;
        this.findings = findings;
    }

    /**
     * Reports each step as it ends. If the thread is interrupted, the order is cancelled first.
     *
     * @param traffic given each message and session event, with secrets hidden
     */
    public static void run(CertifyPlan plan, Consumer<Finding> findings, Consumer<String> traffic)
            throws IOException, InterruptedException {
        try (BareSessions sessions = new BareSessions(plan.narrowed(), traffic)) {
            new Certification(plan, sessions, findings).run();
        }
    }

    private void run() throws InterruptedException {
        boolean venueUp = logOn("log on", plan.venue());
        OptionalLong bidTicks = logOn("feed", plan.feed()) ? subscribe() : OptionalLong.empty();
        OptionalLong priceTicks = plan.restingTicks(bidTicks);
        if (!venueUp) {
            findings.accept(Finding.skipped("rest", "the venue is not logged on"));
            return;
        }
        if (priceTicks.isPresent()) {
            new OrderScript(plan, sessions, findings, priceTicks.getAsLong()).run();
        } else if (bidTicks.isPresent()) {
            findings.accept(Finding.failed(
                    "rest", "not sent: its price would not lie between zero and the bid", "change --price or --ticks"));
        } else {
            findings.accept(Finding.skipped("rest", "there is no book to price it from; give --price"));
        }
        reconnect();
    }

    private boolean logOn(String step, SessionConfig session) throws InterruptedException {
        Role role = session.role();
        MessagePattern notice = session.venue().recoveryNotice();
        if (!sessions.await(plan.timeout(), () -> sessions.status(role).loggedOn()) && !wasAnswered(role, notice)) {
            Heard last = last(sessions.heard(role));
            findings.accept(Finding.failed(
                    step,
                    session.targetCompId() + (last == null ? " did not answer" : " answered " + last.shown()),
                    Remedies.forLogon(session, last == null ? null : last.fields())));
            return false;
        }
        if (notice != null && sessions.heard(role).stream().noneMatch(heard -> notice.matches(heard.fields()::first))) {
            findings.accept(Finding.failed(
                    step,
                    "logged on, but nothing matched " + notice,
                    "change RecoveryNotice, or give it an empty value if the venue sends none"));
        } else {
            findings.accept(Finding.passed(step, "logged on to " + session.targetCompId()));
        }
        return sessions.status(role).loggedOn();
    }

    /** Whether the Logon was accepted, and the session only waits for a recovery notice. */
    private boolean wasAnswered(Role role, @Nullable MessagePattern notice) {
        return notice != null
                && sessions.heard(role).stream()
                        .anyMatch(heard -> heard.fields().is(MsgType.FIELD, MsgType.LOGON));
    }

    private OptionalLong subscribe() throws InterruptedException {
        sessions.await(plan.timeout(), () -> sessions.bidTicks().isPresent() || feedRefusal() != null);
        OptionalLong bidTicks = sessions.bidTicks();
        Heard refusal = feedRefusal();
        if (bidTicks.isPresent()) {
            String bid =
                    plan.instrument().tickSize().price(bidTicks.getAsLong()).toPlainString();
            findings.accept(Finding.passed("subscribe", plan.instrument().symbol() + " is bid at " + bid));
        } else {
            findings.accept(Finding.failed(
                    "subscribe",
                    refusal == null ? "no book with a bid and an offer came" : "the feed answered " + refusal.shown(),
                    Remedies.forSubscription(refusal == null ? null : refusal.fields())));
        }
        return bidTicks;
    }

    private @Nullable Heard feedRefusal() {
        return last(sessions.heard(Role.MARKET_DATA).stream()
                .filter(Heard::isRefusal)
                .toList());
    }

    private void reconnect() throws InterruptedException {
        String name = sessions.status(Role.VENUE).name();
        sessions.act(all -> all.logOut(name));
        sessions.await(
                plan.timeout(),
                () -> sessions.heard(Role.VENUE).stream()
                        .anyMatch(heard -> heard.fields().is(MsgType.FIELD, MsgType.LOGOUT)));
        sessions.act(all -> all.logOn(name));
        logOn("reconnect", plan.venue());
    }

    static @Nullable Heard last(List<Heard> heard) {
        return heard.isEmpty() ? null : heard.get(heard.size() - 1);
    }
}
