package dev.tstar.fix.certify;

import dev.tstar.core.engine.api.VenueInput.Event;
import dev.tstar.core.engine.api.VenueInput.Report;
import dev.tstar.core.engine.api.VenueInput.Standing;
import dev.tstar.core.engine.api.VenueRequest;
import dev.tstar.fix.codec.CounterpartyContract;
import dev.tstar.fix.codec.Fields;
import dev.tstar.fix.codec.venue.ChildContracts;
import dev.tstar.fix.config.Role;
import dev.tstar.fix.config.VenueOptions;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quickfix.field.ClOrdID;
import quickfix.field.MsgType;
import quickfix.field.OrigClOrdID;

/** Rests one order, cuts it, asks about it and cancels it. It never ends without saying whether the order is gone. */
final class OrderScript {
    private static final long ID_TIME_LIMIT = 10_000_000_000L;

    private final CertifyPlan plan;
    private final VenueOptions options;
    private final BareSessions sessions;
    private final Consumer<Finding> findings;
    private final long idTime = System.currentTimeMillis() / 100 % ID_TIME_LIMIT;
    private final Set<String> clOrdIds = new HashSet<>();
    private TestOrder order;
    private boolean mayBeLive;
    private long filledQty;

    OrderScript(CertifyPlan plan, BareSessions sessions, Consumer<Finding> findings, long priceTicks) {
        this.plan = plan;
        this.sessions = sessions;
        this.findings = findings;
        options = plan.venue().venue();
        order = new TestOrder(plan.instrument(), plan.account(), nextClOrdId(), null, priceTicks, plan.qty());
    }

    void run() throws InterruptedException {
        boolean rested = false;
        try {
            rested = rest();
            if (rested) {
                cut();
                ask();
            }
        } finally {
            if (mayBeLive) {
                cancel();
            }
            reportWhatIsLeft();
        }
        if (rested) {
            askAboutUnknownOrder();
        }
    }

    private boolean rest() throws InterruptedException {
        mayBeLive = true;
        boolean rested = step("rest", "D", order.enter(), Event.ACCEPTED, order + " is working");
        // An order that was refused is gone. One that got no answer may not be.
        mayBeLive &= rested || answers().stream().noneMatch(Heard::isRefusal);
        if (rested) {
            checkContract();
        }
        return rested;
    }

    /** The server does not trust a report that names a contract other than the order's. */
    private void checkContract() {
        CounterpartyContract contract = CounterpartyContract.atVenue(plan.instrument(), options.symbolStyle());
        answers().stream()
                .flatMap(heard -> Stream.ofNullable(ChildContracts.mismatch(heard.fields(), contract)))
                .findFirst()
                .ifPresent(field -> findings.accept(
                        Finding.failed("contract", "the venue's report has " + field, Remedies.NAMING)));
    }

    private void cut() throws InterruptedException {
        if (!options.traits().takesReplaces()) {
            findings.accept(Finding.skipped("cut", "ReplaceRequests=N"));
            return;
        }
        TestOrder cut = order.cut(nextClOrdId());
        if (step("cut", "G", cut.replacing(order), Event.REPLACED, "replaced by " + cut)) {
            order = cut.named(cut.clOrdId(), order.venueOrderId());
        }
    }

    private void ask() throws InterruptedException {
        if (options.traits().takesStatusRequests()) {
            step("ask", "H", order.askStatus(), Event.STATUS, "its status is working");
        } else {
            findings.accept(Finding.skipped("ask", "StatusRequests=N"));
        }
    }

    private void cancel() throws InterruptedException {
        step("cancel", "F", order.cancel(nextClOrdId()), Event.ENDED, "it is cancelled");
    }

    /** The server relies on this answer to learn that an order was lost on the way. */
    private void askAboutUnknownOrder() throws InterruptedException {
        TestOrder neverSent = order.named(nextClOrdId(), null);
        boolean byStatus = options.traits().takesStatusRequests();
        Predicate<Heard> saysUnknown = Heard::saysUnknownOrder;
        send(
                byStatus ? neverSent.askStatus() : neverSent.cancel(nextClOrdId()),
                saysUnknown.or(heard -> heard.fields().is(ClOrdID.FIELD, neverSent.clOrdId())));
        Heard answer = Certification.last(answers());
        if (answers().stream().anyMatch(saysUnknown)) {
            findings.accept(Finding.passed("unknown", "an order that was never sent is said to be unknown"));
        } else if (answer == null || answer.fields().is(MsgType.FIELD, MsgType.REJECT)) {
            findings.accept(Finding.skipped(
                    "unknown",
                    (answer == null ? "no answer" : "the venue answered " + answer.shown())
                            + "; an order lost on the way would park its parent"));
        } else {
            findings.accept(Finding.failed(
                    "unknown", "the venue answered " + answer.shown(), Remedies.forUnknownOrder(answer.fields())));
        }
    }

    private void reportWhatIsLeft() {
        if (filledQty > 0) {
            findings.accept(Finding.failed(
                    "position",
                    "the order traded: " + filledQty + " bought",
                    "close the position; then check price_factor, or rest further away with --ticks"));
        }
        if (mayBeLive) {
            findings.accept(Finding.failed(
                    "clean up",
                    order + " may still be working, as ClOrdID " + order.clOrdId(),
                    "cancel it at the venue"));
        }
    }

    /** Sends a request, and reports whether the server would read the venue's answer as the expected event. */
    private boolean step(String name, String msgType, VenueRequest request, Event expected, String success)
            throws InterruptedException {
        Predicate<Heard> isExpected = heard -> heard.input() instanceof Report report
                && report.event() == expected
                && (report.standing() == Standing.WORKING) != (expected == Event.ENDED);
        send(request, isExpected);
        List<Heard> answers = answers();
        if (answers.stream().anyMatch(isExpected)) {
            findings.accept(Finding.passed(name, success));
            return true;
        }
        Heard answer = Certification.last(answers);
        findings.accept(Finding.failed(
                name,
                answer == null ? "no answer" : "the venue answered " + answer.shown(),
                Remedies.forRequest(msgType, answer == null ? null : answer.fields())));
        return false;
    }

    private void send(VenueRequest request, Predicate<Heard> isAnswer) throws InterruptedException {
        noteReports();
        sessions.act(all -> all.send(request));
        sessions.await(plan.timeout(), () -> answers().stream().anyMatch(isAnswer.or(Heard::isRefusal)));
        noteReports();
    }

    private void noteReports() {
        for (Heard heard : answers()) {
            if (heard.input() instanceof Report report && report.standing() != Standing.UNKNOWN) {
                note(report);
            }
        }
    }

    private void note(Report report) {
        if (report.venueOrderId() != null && report.event() != Event.REJECTED) {
            order = order.named(order.clOrdId(), report.venueOrderId());
        }
        if (report.cumQty() != null) {
            filledQty = Math.max(filledQty, report.cumQty());
        }
        // A rejection may be of the replace, and leave the order working.
        mayBeLive &= report.standing() == Standing.WORKING || report.standing() == Standing.REJECTED;
    }

    /** What the venue has said of our requests since the last was sent. It may also report on other orders. */
    private List<Heard> answers() {
        return sessions.heard(Role.VENUE).stream()
                .filter(heard -> {
                    Fields fields = heard.fields();
                    return fields.is(MsgType.FIELD, MsgType.EXECUTION_REPORT)
                            ? isOurs(fields.first(ClOrdID.FIELD)) || isOurs(fields.first(OrigClOrdID.FIELD))
                            : heard.isRefusal();
                })
                .toList();
    }

    private boolean isOurs(@Nullable String clOrdId) {
        return clOrdIds.contains(clOrdId);
    }

    /** Twelve digits, which suits every dialect. */
    private String nextClOrdId() {
        String id = "%010d%02d".formatted(idTime, clOrdIds.size());
        clOrdIds.add(id);
        return id;
    }
}
