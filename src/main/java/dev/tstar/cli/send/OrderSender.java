package dev.tstar.cli.send;

import dev.tstar.cli.send.SentOrders.Goal;
import dev.tstar.core.engine.api.OrderRequest;
import dev.tstar.core.market.ContractName;
import dev.tstar.core.market.PriceFormat;
import dev.tstar.text.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quickfix.Message;

/** Carries out instructions one at a time, and follows the orders. For one thread. */
public final class OrderSender implements AutoCloseable {
    /** Long enough for a server to restart or for a standby to take over. */
    private static final Duration RECONNECT_PATIENCE = Duration.ofMinutes(1);

    private final OmsSession session;
    private final KnownContracts contracts;
    private final Duration patience;
    private final Consumer<String> lines;
    private final SentOrders blotter = new SentOrders();
    private final String idPrefix =
            Long.toString(System.currentTimeMillis(), Character.MAX_RADIX).toUpperCase(Locale.ROOT) + "-";
    private int nextId;
    private @Nullable String unanswered;

    private OrderSender(OmsSession session, KnownContracts contracts, Duration patience, Consumer<String> lines) {
        this.contracts = contracts;
        this.session = session;
        this.patience = patience;
        this.lines = lines;
    }

    /**
     * Logs on.
     *
     * @param patience how long to wait for the logon, and for the answer to each request
     * @param lines gets a line for each report
     */
    public static OrderSender open(
            Endpoint endpoint, KnownContracts contracts, Duration patience, Consumer<String> lines)
            throws IOException, InterruptedException {
        OrderSender desk = new OrderSender(new OmsSession(endpoint), contracts, patience, lines);
        try {
            desk.awaitLogon(endpoint);
            desk.catchUp();
            return desk;
        } catch (IOException | InterruptedException failure) {
            desk.close();
            throw failure;
        }
    }

    public SentOrders blotter() {
        return blotter;
    }

    /** Returns once the server has taken or refused it. */
    public ReceivedReport carryOut(Instruction instruction) throws IOException, InterruptedException {
        if (instruction instanceof Instruction.Send send) {
            return send(send);
        } else if (instruction instanceof Instruction.SendList list) {
            return sendList(list);
        } else if (instruction instanceof Instruction.CancelList list) {
            return cancelList(list.listId());
        } else if (instruction instanceof Instruction.Amend amend) {
            ReceivedReport current = status(amend.clOrdId(), false);
            if (!current.isRefusal()
                    && amend.in32nds()
                    && contracts.formatOf(current.contract()) == PriceFormat.DECIMAL) {
                throw new BadInputException(amend.clOrdId() + " is in " + current.symbol()
                        + ", which is not quoted in 32nds; write the price as a plain decimal");
            }
            return current.isRefusal() ? current : change(id -> Requests.replace(id, current, amend), Goal.FILL);
        } else if (instruction instanceof Instruction.Cancel cancel) {
            ReceivedReport current = status(cancel.clOrdId(), false);
            return current.isRefusal() ? current : change(id -> Requests.cancel(id, current), Goal.CANCEL);
        } else if (instruction instanceof Instruction.Status status) {
            return status(status.clOrdId(), true);
        } else if (instruction instanceof Instruction.CancelAll all) {
            return cancelAll(all.name());
        }
        return ask(newId(), id -> Requests.massStatus(id, ((Instruction.StatusOfAll) instruction).name()), true);
    }

    /** Takes reports until every order that was sent, amended or cancelled has finished, or for that long. True if they all have. */
    public boolean follow(Duration atMost) throws IOException, InterruptedException {
        long start = System.nanoTime();
        while (blotter.awaitsAny()) {
            OmsSession.Event event = session.poll(atMost.toNanos() - (System.nanoTime() - start));
            if (event == null) {
                return false;
            } else if (event instanceof OmsSession.Received received) {
                take(received.report(), true);
            } else if (event instanceof OmsSession.Down down) {
                reconnect(down.reason());
            }
        }
        return true;
    }

    /** Lets time pass with no order to wait for, and keeps no record of any. */
    public void idle(Duration time) throws InterruptedException {
        blotter.clear();
        long deadline = System.nanoTime() + time.toNanos();
        while (session.poll(deadline - System.nanoTime()) != null) {
            // Reports are read so that they do not pile up.
        }
    }

    /** Cancels the live orders that this desk sent, and waits a while for them to end. */
    public boolean cancelOwn() throws IOException, InterruptedException {
        String inFlight = unanswered;
        if (inFlight != null) {
            blotter.expect(awaitAnswer(inFlight, true), Goal.FILL, true);
        }
        blotter.awaited().forEach(order -> blotter.expect(order, Goal.NONE, false));
        for (ReceivedReport order : blotter.liveAndSentHere()) {
            change(id -> Requests.cancel(id, order), Goal.CANCEL);
        }
        return follow(patience);
    }

    @Override
    public void close() {
        session.close();
        // The server may count what came meanwhile as delivered, so it must be shown now or never.
        for (OmsSession.Event event : session.drain()) {
            if (event instanceof OmsSession.Received received) {
                take(received.report(), true);
            }
        }
    }

    private void awaitLogon(Endpoint endpoint) throws IOException, InterruptedException {
        OmsSession.Event first = session.poll(patience.toNanos());
        if (first instanceof OmsSession.Down down && !down.wasConnected()) {
            throw new IOException(down.reason());
        } else if (!(first instanceof OmsSession.LoggedOn)) {
            String reason = first instanceof OmsSession.Down down
                    ? down.reason()
                    : endpoint + " did not answer within " + patience.toSeconds() + " s";
            throw new IOException(
                    "cannot log on as %1$s to %2$s: %3$s. Check the CompIDs, password and TLS, and that no other client is logged on as %1$s"
                            .formatted(endpoint.senderCompId(), endpoint.targetCompId(), reason));
        }
    }

    /** The server sends what it owes earlier runs before it answers anything, and none of that may pass for an answer. */
    private void catchUp() throws IOException, InterruptedException {
        String marker = newId();
        transmit(marker, Requests.status(marker));
        for (ReceivedReport report = next(marker); !report.clOrdId().equals(marker); report = next(marker)) {
            if (report.isOfOrder() && !report.isStatusReply() && blotter.take(report)) {
                lines.accept("earlier: " + ReportLine.of(blotter.nameOf(report), report, contracts));
            }
        }
    }

    private ReceivedReport send(Instruction.Send send) throws IOException, InterruptedException {
        String clOrdId = send.clOrdId() == null ? newId() : send.clOrdId();
        return sendNew(clOrdId, id -> Requests.newOrder(id, send.order()));
    }

    private ReceivedReport sendList(Instruction.SendList list) throws IOException, InterruptedException {
        Map<String, OrderRequest> orders = new LinkedHashMap<>();
        list.orders().forEach(leg -> orders.put(leg.clOrdId() == null ? newId() : leg.clOrdId(), leg.order()));
        return sendNew(list.listId(), id -> Requests.newList(id, orders));
    }

    private ReceivedReport sendNew(String id, Function<String, Message> request)
            throws IOException, InterruptedException {
        unanswered = id;
        ReceivedReport answer = ask(id, request, true);
        unanswered = null;
        blotter.expect(answer, Goal.FILL, true);
        return answer;
    }

    /** The legs are looked up first, so that their ends can be waited for. */
    private ReceivedReport cancelList(String listId) throws IOException, InterruptedException {
        ReceivedReport list = ask(listId, Requests::listStatus, false);
        if (list.isRefusal()) {
            return list;
        }
        for (String clOrdId : list.legClOrdIds()) {
            ReceivedReport leg = status(clOrdId, false);
            blotter.expect(leg, leg.isFinished() ? Goal.NONE : Goal.CANCEL, false);
        }
        return ask(listId, Requests::listCancel, true);
    }

    private ReceivedReport status(String clOrdId, boolean shown) throws IOException, InterruptedException {
        return ask(clOrdId, Requests::status, shown);
    }

    private ReceivedReport change(Function<String, Message> request, Goal goal)
            throws IOException, InterruptedException {
        ReceivedReport answer = ask(newId(), request, true);
        blotter.expect(answer, goal, false);
        return answer;
    }

    private ReceivedReport cancelAll(@Nullable ContractName name) throws IOException, InterruptedException {
        ReceivedReport last = ask(newId(), id -> Requests.massStatus(id, name), false);
        List<ReceivedReport> live =
                blotter.orders().stream().filter(order -> !order.isFinished()).toList();
        if (session.isFix42()) {
            // FIX 4.2 has no mass cancel.
            for (ReceivedReport order : live) {
                last = change(id -> Requests.cancel(id, order), Goal.CANCEL);
            }
            return last;
        }
        ReceivedReport answer = ask(newId(), id -> Requests.massCancel(id, name), true);
        if (!answer.isRefusal()) {
            live.forEach(order -> blotter.expect(order, Goal.CANCEL, false));
        }
        return answer;
    }

    private ReceivedReport ask(String requestId, Function<String, Message> request, boolean showStatus)
            throws IOException, InterruptedException {
        transmit(requestId, request.apply(requestId));
        return awaitAnswer(requestId, showStatus);
    }

    private void transmit(String requestId, Message request) throws IOException {
        if (!session.send(request)) {
            throw new IOException("the session is down; " + requestId + " was not sent");
        }
    }

    private ReceivedReport awaitAnswer(String requestId, boolean showStatus) throws IOException, InterruptedException {
        ReceivedReport report = next(requestId);
        while (!(take(report, showStatus) && report.answers(requestId))) {
            report = next(requestId);
        }
        return report;
    }

    private ReceivedReport next(String requestId) throws IOException, InterruptedException {
        OmsSession.Event event = session.poll(patience.toNanos());
        if (event instanceof OmsSession.Received received) {
            return received.report();
        }
        String why = event instanceof OmsSession.Down down
                ? down.reason()
                : "nothing came for " + patience.toSeconds() + " s";
        throw new IOException(
                "no answer to " + requestId + " (" + why + "). The server may have taken it: see --status-all");
    }

    private void reconnect(String reason) throws IOException, InterruptedException {
        lines.accept(reason + "; reconnecting");
        long deadline = System.nanoTime() + RECONNECT_PATIENCE.toNanos();
        OmsSession.Event event;
        do {
            event = session.poll(deadline - System.nanoTime());
            if (event == null) {
                throw new IOException("lost the server; its orders go on when it is back. See --status-all");
            }
        } while (!(event instanceof OmsSession.LoggedOn));
        for (ReceivedReport order : blotter.awaited()) {
            if (status(order.clOrdId(), true).isRefusal()) {
                blotter.expect(order, Goal.NONE, false);
            }
        }
    }

    private boolean take(ReceivedReport report, boolean showStatus) {
        boolean fresh = blotter.take(report);
        if (fresh && (showStatus || report.isRefusal() || !report.isStatusReply())) {
            lines.accept(ReportLine.of(blotter.nameOf(report), report, contracts));
        }
        return fresh;
    }

    private String newId() {
        return idPrefix + nextId++;
    }
}
